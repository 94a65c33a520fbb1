; A word has 32 ticks, each a verdict in two bits. Here a tick is an int64 of either sign.
(define-sort Word () (_ BitVec 64))
(define-sort Tick () (_ BitVec 64))
(define-sort Verdict () (_ BitVec 8))
(define-fun one () Tick (_ bv1 64))
(define-fun per-word () Tick (_ bv32 64))

; The verdict at place p of a word, for p from 0 to 31.
(define-fun place ((w Word) (p Tick)) Verdict ((_ zero_extend 6) ((_ extract 1 0) (bvlshr w (bvadd p p)))))
(define-fun place-of ((t Tick)) Tick ((_ zero_extend 59) ((_ extract 4 0) t)))
; Whether a mask selects a place: it has both bits there, or neither.
(define-fun selects ((mask Word) (p Tick) (selected Bool)) Bool (= (place mask p) (ite selected #x03 #x00)))
(define-fun is-verdict ((v Verdict)) Bool (or (= v kleene.Unknown) (= v kleene.True) (= v kleene.False)))

; Any words, any ticks, any verdicts, and any places.
(declare-const w Word)
(declare-const x Word)
(declare-const y Word)
(declare-const z Word)
(declare-const t Tick)
(declare-const lo Tick)
(declare-const hi Tick)
(declare-const u Verdict)
(declare-const v Verdict)
(declare-const p Tick)
(assert (and (is-verdict u) (is-verdict v) (bvult p per-word)))

; Word k, and its tick at place p. Its ticks are within 2^62 of tick 0.
(declare-const k Tick)
(assert (and (bvsle (bvneg (_ bv144115188075855872 64)) k) (bvslt k (_ bv144115188075855872 64))))
(define-fun start () Tick (bvmul k per-word))
(define-fun end () Tick (bvadd start (_ bv31 64)))
(define-fun tick () Tick (bvadd start p))
(define-fun in-word ((t Tick)) Bool (and (bvsle start t) (bvsle t end)))
