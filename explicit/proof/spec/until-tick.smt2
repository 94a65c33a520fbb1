; What a step of hold until_excl[a,b] goal does to one tick. The newest operands are h and g.
;
; UntilAtEveryTick is proved to do this in integers, and UntilRule in bit-vectors. So the two agree.
; Each defines may-be-true and may-be-false of the tick before the step, and whether the
; step is at or past the start of the tick's window (begun) and at or past its end (ended).

(define-fun turns-true () Bool (and may-be-true begun (= g kleene.True)))
(define-fun may-still-be-true () Bool (and may-be-true (= h kleene.True) (not turns-true) (not ended)))

(define-fun no-goal-so-far () Bool (and may-be-false (or (not begun) (= g kleene.False))))
(define-fun turns-false () Bool (and no-goal-so-far (or ended (= h kleene.False))))
(define-fun may-still-be-false () Bool (and no-goal-so-far (not turns-false)))
