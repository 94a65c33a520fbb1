; hold until_excl[a,b] goal on a head, where w has the open ticks and the newest operands are h and g.
(define-fun h () Verdict u)
(define-fun g () Verdict v)
(define-fun has ((head Word) (verdict Verdict) (age Tick)) Bool (= (bvand (at-age head age) verdict) verdict))
(define-fun rule () machine.UntilRule (machine.NewUntilRule bounds h g))
(define-fun taken () machine.UntilRule.Step.results (machine.UntilRule.Step rule w))
(define-fun still-open () Word (machine.UntilRule.Step.1 taken))
(define-fun decided () Word (machine.UntilRule.Step.2 taken))

; This is for until-tick.smt2, of the tick that has some age after the step. The newest tick starts open.
(define-fun was-open ((verdict Verdict)) Bool (or (= age zero) (has w verdict (bvsub age one))))
(define-fun may-be-true () Bool (was-open kleene.True))
(define-fun may-be-false () Bool (was-open kleene.False))
(define-fun begun () Bool (bvsle a age))
(define-fun ended () Bool (bvsle b age))
; No tick is open after its window has ended.
(define-fun none-overdue () Bool (=> (bvslt b age) (not (or may-be-true may-be-false))))

; The step of an engine that cuts the bounds to the length that it uses, and masks the rule.
(define-fun cut-rule () machine.UntilRule (machine.NewUntilRule (machine.Ticks (smaller a length) (smaller b length)) h g))
(define-fun cut-step () machine.UntilRule.Step.results
  (machine.UntilRule.Step
    (machine.UntilRule (bvand (machine.UntilRule.Decides cut-rule) used) (bvand (machine.UntilRule.Keeps cut-rule) used))
    (bvand w used)))

; Any state after step now, or before tick 0 if now is -1. Each field is written as
; the number of ticks from it to now, so that Z3 can cancel the sums that it is in.
(declare-const now Tick)
(declare-const true-count Tick)
(declare-const false-count Tick)
(define-fun longest () Tick (_ bv4611686018427387904 64))
(define-fun first-of ((count Tick)) Tick (bvsub (bvadd now one) count))
(define-fun state () machine.UntilAtEveryTick (machine.UntilAtEveryTick (first-of true-count) (first-of false-count)))
(define-fun in-range () Bool
  (and (bvsle (bvneg one) now) (bvslt now longest) (bvule true-count longest) (bvule false-count longest)))

; A tick is open as in until-at-every-tick.smt2: it is not before the field, and its window has not ended.
(define-fun open () Word (machine.UntilAtEveryTick.OpenInHead state now bounds))
(define-fun is-open ((count Tick)) Bool (and (bvslt age count) (bvslt age b)))
; The first open tick among those that are used, or the next tick if there is none.
(define-fun first-open ((count Tick)) Tick (first-of (smaller (smaller count b) length)))
