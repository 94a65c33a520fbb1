; Two operands that do not look ahead: each has any verdict at any tick, and has
; it for good once that tick has come. Unknown is a missing sample.
(declare-datatypes ((Formula 0)) (((hold) (goal))))
(declare-fun known (Formula Int) Bool)
(declare-fun truth (Formula Int) Bool)
(define-fun is ((f Formula) (sure Bool) (t Int)) Bool (ite (known f t) (truth f t) (not sure)))

(define-fun verdict ((sure Bool) (possible Bool)) Int (ite sure kleene.True (ite possible kleene.Unknown kleene.False)))
(define-fun sample ((f Formula) (t Int)) Int (verdict (is f true t) (is f false t)))

; Any window, and any step of a run that is shorter than 2^62 ticks.
(declare-const a Int)
(declare-const b Int)
(assert (<= 0 a b 9223372036854775807))
(define-fun bounds () machine.Ticks (machine.Ticks a b))
(define-fun longest () Int 4611686018427387904)
(declare-const now Int)
(assert (and (<= 0 now) (< now longest)))

; What the operands are at step now. While a watch sleeps, they stay so.
(define-fun h () Int (sample hold now))
(define-fun g () Int (sample goal now))
; Any later step, and any tick. An invariant that speaks of one of these holds of them all.
(declare-const later Int)
(assert (< now later longest))
(declare-const t Int)
(assert (and (<= 0 t) (< t longest)))
