; The three-valued semantics, of a trace of n ticks, at tick t.
;
; A verdict is two Booleans. With "sure" it is whether the verdict is True, and
; without, whether it is True or Unknown. Kleene's and and or are then Boolean
; ones, and his not swaps the two. (is f sure t) is that of an operand f.

; Every formula is Unknown at the ticks to come.
(define-fun so-far ((sure Bool) (n Int) (t Int) (meaning Bool)) Bool (ite (< t n) meaning (not sure)))
(define-fun at ((f Formula) (sure Bool) (n Int) (t Int)) Bool (so-far sure n t (is f sure t)))
(define-fun not-at ((f Formula) (sure Bool) (n Int) (t Int)) Bool (not (at f (not sure) n t)))
(define-fun implies-at ((f Formula) (g Formula) (sure Bool) (n Int) (t Int)) Bool (or (not-at f sure n t) (at g sure n t)))

; The largest int64 stands for no upper bound.
(define-fun inf () Int 9223372036854775807)
(define-fun within ((a Int) (b Int) (distance Int)) Bool (and (<= a distance) (or (<= distance b) (= b inf))))

(define-fun throughout ((f Formula) (sure Bool) (n Int) (from Int) (before Int)) Bool
  (forall ((j Int)) (=> (and (<= from j) (< j before)) (at f sure n j))))

(define-fun eventually ((a Int) (b Int) (f Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (within a b (- w t)) (at f sure n w))))
(define-fun always ((a Int) (b Int) (f Formula) (sure Bool) (n Int) (t Int)) Bool
  (forall ((w Int)) (=> (within a b (- w t)) (at f sure n w))))
(define-fun until ((a Int) (b Int) (f Formula) (g Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (within a b (- w t)) (at g sure n w) (at f sure n w) (throughout f sure n t w))))
(define-fun until-excl ((a Int) (b Int) (f Formula) (g Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (within a b (- w t)) (at g sure n w) (throughout f sure n t w))))

(define-fun once ((a Int) (b Int) (f Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (<= 0 w) (within a b (- t w)) (at f sure n w))))
(define-fun historically ((a Int) (b Int) (f Formula) (sure Bool) (n Int) (t Int)) Bool
  (forall ((w Int)) (=> (and (<= 0 w) (within a b (- t w))) (at f sure n w))))
(define-fun since ((a Int) (b Int) (f Formula) (g Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (<= 0 w) (within a b (- t w)) (at g sure n w) (throughout f sure n w (+ t 1)))))
(define-fun since-excl ((a Int) (b Int) (f Formula) (g Formula) (sure Bool) (n Int) (t Int)) Bool
  (exists ((w Int)) (and (<= 0 w) (within a b (- t w)) (at g sure n w) (throughout f sure n (+ w 1) (+ t 1)))))
