; What every claim ranges over: either width of int, any window, any trace and
; any tick. The tick "now" is the paper's tau. It is a true integer, so a trace
; may be longer than an int can count. The paper's t is 0.
(assert (or (= max-int 2147483647) (= max-int 9223372036854775807)))
(declare-const window machine.Window)
(define-fun a () Int (machine.Window.A window))
(define-fun b () Int (machine.Window.B window))
(assert (<= 0 a b max-int))
(declare-const now Int)
(assert (>= now 0))

(define-fun least ((m Int) (n Int)) Int (ite (< m n) m n))

; The paper's P_at_k: tick k has come by tick n, and p held at it.
(define-fun P_at_k ((k Int) (n Int) (p Bool)) Bool (and (<= k n) p))
