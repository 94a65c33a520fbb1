; A head has the newest 32 ticks. The age of a tick is how many steps ago it was the newest.
; The ticks to come have ages below 0.
(define-fun zero () Tick (_ bv0 64))
(define-fun oldest-age () Tick (_ bv31 64))
(define-fun at-age ((head Word) (age Tick)) Verdict (place head (bvsub oldest-age age)))
(define-fun smaller ((m Tick) (n Tick)) Tick (ite (bvslt m n) m n))

; With "sure", this is whether a tick has the bit of True. Without, it is whether it lacks that of False.
(define-fun is ((head Word) (sure Bool) (age Tick)) Bool
  (ite sure (= ((_ extract 0 0) (at-age head age)) #b1) (= ((_ extract 1 1) (at-age head age)) #b0)))
(declare-const sure Bool)

; Any age in a head, and any bounds. The upper one is written as a sum, so that Z3 can cancel a in b-a.
(declare-const small-age (_ BitVec 5))
(define-fun age () Tick ((_ zero_extend 59) small-age))
(declare-const a Tick)
(declare-const width Tick)
(define-fun b () Tick (bvadd a width))
(assert (and (bvsle zero a) (bvsle zero width) (bvsle a b)))
(define-fun bounds () machine.Ticks (machine.Ticks a b))

; An engine may use only some of the newest ticks of a head. This is their number, and the mask that selects them.
(declare-const length Tick)
(assert (bvule length per-word))
(define-fun used () Word (bvnot (bvlshr (bvnot zero) (bvadd length length))))
