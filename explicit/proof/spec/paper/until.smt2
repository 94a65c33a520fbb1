; phi1 until[a,b] phi2, as the paper defines it at tick n.
(declare-fun phi1 (Int) Bool)
(declare-fun phi2 (Int) Bool)

(define-fun step ((s machine.State)) machine.State (machine.Until s window (phi1 now) (phi2 now)))

; phi1 holds from 0 to last.
(define-fun held ((last Int)) Bool (forall ((j Int)) (=> (<= 0 j last) (phi1 j))))
; phi1 fails somewhere from first to last.
(define-fun broken ((first Int) (last Int)) Bool
  (exists ((j Int)) (and (<= first j last) (not (phi1 j)))))
; phi2 holds somewhere from a to last, with phi1 up to there.
(define-fun reached ((last Int)) Bool (exists ((k Int)) (and (<= a k last) (phi2 k) (held k))))

(define-fun offline ((b Int)) Bool (reached b))

(define-fun T ((b Int) (n Int)) Bool (and (>= n a) (reached (least n b))))
(define-fun F ((b Int) (n Int)) Bool
  (or (broken 0 (least n a))
      (and (>= n a) (< n b) (broken a n) (not (reached n)))
      (and (>= n b) (not (reached b)))))
(define-fun U ((b Int) (n Int)) Bool
  (or (and (< n a) (held n))
      (and (>= n a) (< n b) (held n) (forall ((k Int)) (=> (<= a k n) (not (phi2 k)))))))

; The terms of the explicit forms.
(define-fun seen-reached ((k Int) (n Int)) Bool
  (and (P_at_k k n (phi2 k)) (forall ((j Int)) (=> (<= 0 j k) (P_at_k j n (phi1 j))))))
(define-fun seen-broken ((last Int) (n Int)) Bool
  (exists ((j Int)) (and (<= 0 j last) (P_at_k j n (not (phi1 j))))))
(define-fun seen-absent ((first Int) (last Int) (n Int)) Bool
  (forall ((j Int)) (=> (<= first j last) (P_at_k j n (not (phi2 j))))))

(define-fun explicit-T ((b Int) (n Int)) Bool
  (exists ((k Int)) (and (<= a k b) (seen-reached k n))))
; The inner conjunction starts at a, where the paper's, by a slip, starts at a-1.
(define-fun explicit-F ((b Int) (n Int)) Bool
  (or (seen-broken a n)
      (exists ((k Int)) (and (< a k) (<= k b) (P_at_k k n (not (phi1 k))) (seen-absent a (- k 1) n)))
      (seen-absent a b n)))

; The output for [a,k], from the output for [a,k-1].
(define-fun widen-T ((narrow Bool) (k Int)) Bool (or narrow (seen-reached k now)))
(define-fun widen-F ((narrow Bool) (k Int)) Bool
  (and narrow (or (seen-broken k now) (P_at_k k now (not (phi2 k))))))
