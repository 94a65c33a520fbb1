; A window of n ticks over a trace of any length, of which x is the next word.
(define-fun window () Number n)
(define-fun longest () Number (_ bv4611686018427387904 64))
(define-fun sweeping () Bool (bvule window longest))

; All that matters of the ticks taken so far is the nearest that is set, if one was seen.
; So many ticks lie between it and the next word. Outside the trace, all ticks are alike.
; The two counts are written as differences, so that Z3 can cancel the sums that they are in.
(declare-const seen Bool)
(declare-const minus-taken Number)
(declare-const window-left Number)
(define-fun taken () Number (bvneg minus-taken))
(define-fun between () Number (bvsub window window-left))
(define-fun so-far () Bool
  (and (bvsle (bvneg longest) minus-taken) (bvsle minus-taken first) (bvsle minus-taken window-left) (bvsle window-left window)))

(define-fun positive ((n Number)) Number (ite (bvslt n first) first n))
(define-fun fresh () machine.Sweep (machine.NewSweep window z))
(define-fun sweep ((reach Number)) machine.Sweep (machine.Sweep (machine.Sweep.Window fresh) (machine.Sweep.Strides fresh) reach))
(define-fun invariant ((s machine.Sweep) (taken Number) (seen Bool) (between Number)) Bool
  (let ((reach (machine.Sweep.Reach s)))
    (and (= s (sweep reach)) (bvsle (bvneg taken) reach)
         (= (positive reach) (ite seen (positive (bvsub window between)) first)))))
(declare-const reach Number)
(define-fun before () machine.Sweep (sweep reach))

; If x is not empty, it has so many unset ticks on the side of the next word.
(declare-const unset Number)
(define-fun empty () Bool (= x (_ bv0 64)))
(define-fun unset-at-end () Bool (or empty (and (bvule unset last) (= (bvlshr x (bvsub last unset)) one))))
(define-fun unset-at-start () Bool (or empty (and (bvule unset last) (= (bvshl x (bvsub last unset)) (bvshl one last)))))
(define-fun kept ((s machine.Sweep)) Bool
  (invariant s (bvadd taken last one) (or seen (not empty)) (ite empty (bvadd between last one) unset)))

; The window of tick t has a set tick if it has one of x, or else the nearest of those taken.
(define-fun some ((from Number) (to Number)) Bool
  (distinct (bvshl (bvlshr x from) (bvadd from (bvsub last to))) (_ bv0 64)))
(define-fun reaches ((ticks Number)) Bool (and seen (bvslt ticks (bvsub window between))))
(define-fun once () Bool (or (some (ite (bvult window t) (bvsub t window) first) t) (reaches t)))
(define-fun eventually () Bool
  (or (some t (ite (bvult window (bvsub last t)) (bvadd t window) last)) (reaches (bvsub last t))))
