; eventually[a,b] phi, as the paper defines it at tick n.
(declare-fun phi (Int) Bool)

(define-fun step ((s machine.State)) machine.State (machine.Eventually s window (phi now)))

(define-fun offline ((b Int)) Bool (exists ((k Int)) (and (<= a k b) (phi k))))

(define-fun T ((b Int) (n Int)) Bool
  (and (>= n a) (exists ((k Int)) (and (<= a k (least n b)) (phi k)))))
(define-fun F ((b Int) (n Int)) Bool
  (and (>= n b) (forall ((k Int)) (=> (<= a k b) (not (phi k))))))
(define-fun U ((b Int) (n Int)) Bool
  (or (< n a) (and (< n b) (forall ((k Int)) (=> (<= a k n) (not (phi k)))))))

(define-fun explicit-T ((b Int) (n Int)) Bool
  (exists ((k Int)) (and (<= a k b) (P_at_k k n (phi k)))))
(define-fun explicit-F ((b Int) (n Int)) Bool
  (forall ((k Int)) (=> (<= a k b) (P_at_k k n (not (phi k))))))

; The output for [a,k], from the output for [a,k-1].
(define-fun widen-T ((narrow Bool) (k Int)) Bool (or narrow (P_at_k k now (phi k))))
(define-fun widen-F ((narrow Bool) (k Int)) Bool (and narrow (P_at_k k now (not (phi k)))))
