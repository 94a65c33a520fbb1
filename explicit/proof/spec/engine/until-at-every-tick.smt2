; hold until_excl[a,b] goal at every tick. The engine keeps b ticks in memory, so b is far below 2^62.
(assert (< b longest))
(define-fun step ((s machine.UntilAtEveryTick) (tick Int)) machine.UntilAtEveryTick.Step.results (machine.UntilAtEveryTick.Step s tick bounds h g))
(define-fun state ((r machine.UntilAtEveryTick.Step.results)) machine.UntilAtEveryTick (machine.UntilAtEveryTick.Step.1 r))
(define-fun yes ((r machine.UntilAtEveryTick.Step.results)) machine.Ticks (machine.UntilAtEveryTick.Step.2 r))
(define-fun no ((r machine.UntilAtEveryTick.Step.results)) machine.Ticks (machine.UntilAtEveryTick.Step.3 r))

(define-fun zero () machine.UntilAtEveryTick (machine.UntilAtEveryTick 0 0))
(declare-const before machine.UntilAtEveryTick)
(define-fun taken () machine.UntilAtEveryTick.Step.results (step before now))
; As a constant, a state is not copied into each term that has it, which Z3 is slow to do.
(declare-const after machine.UntilAtEveryTick)
(assert (= after (state taken)))

(define-fun from ((r machine.Ticks)) Int (machine.Ticks.From r))
(define-fun to ((r machine.Ticks)) Int (machine.Ticks.To r))
(define-fun has ((r machine.Ticks) (tick Int)) Bool (<= (from r) tick (to r)))
(define-fun some ((r machine.Ticks)) Bool (<= (from r) (to r)))

; The verdict of tick t after n ticks.
(define-fun is-true ((n Int)) Bool (and (< t n) (until-excl a b hold goal true n t)))
(define-fun is-false ((n Int)) Bool (and (< t n) (not (until-excl a b hold goal false n t))))

; What the two fields mean after n ticks, for tick t.
(define-fun may-turn-true ((n Int)) Bool
  (and (throughout hold true n t n) (forall ((w Int)) (=> (and (<= (+ t a) w) (< w n)) (not (is goal true w))))))
(define-fun may-turn-false ((n Int)) Bool
  (and (throughout hold false n t n) (forall ((w Int)) (=> (and (<= (+ t a) w) (< w n)) (not (is goal false w))))))
(define-fun in-range ((s machine.UntilAtEveryTick) (n Int)) Bool
  (let ((may-turn-true (machine.UntilAtEveryTick.MayTurnTrue s)) (may-turn-false (machine.UntilAtEveryTick.MayTurnFalse s)))
    (and (<= 0 may-turn-true n) (<= 0 may-turn-false n) (<= (- n b) may-turn-false) (or (<= may-turn-false may-turn-true) (<= may-turn-false (- n a))))))
(define-fun invariant ((s machine.UntilAtEveryTick) (n Int)) Bool
  (and (in-range s n)
       (=> (<= (- n b) t)
           (and (= (<= (machine.UntilAtEveryTick.MayTurnTrue s) t) (may-turn-true n)) (= (<= (machine.UntilAtEveryTick.MayTurnFalse s) t) (may-turn-false n))))))

; The engine writes these ticks into a ring, and lists them as one stretch.
(define-fun recent ((r machine.Ticks)) Bool (=> (some r) (and (<= 0 (from r)) (<= (- now b) (from r)) (<= (to r) now))))
(define-fun one-stretch () Bool
  (and (recent (yes taken)) (recent (no taken))
       (=> (and (some (yes taken)) (some (no taken))) (= (from (no taken)) (+ (to (yes taken)) 1)))))

; Step now+1 has the operands of step now, and so have all up to a later one.
(define-fun again () machine.UntilAtEveryTick.Step.results (step after (+ now 1)))
(define-fun next-decision () Int (machine.UntilAtEveryTick.NextDecision (state again) bounds h g))
(declare-const caught-up machine.UntilAtEveryTick)
(assert (= caught-up (state (step after later))))
(define-fun following () machine.UntilAtEveryTick.Step.results (step caught-up (+ later 1)))

(define-fun quiet ((r machine.UntilAtEveryTick.Step.results)) Bool (not (or (some (yes r)) (some (no r)))))
(define-fun moved ((first machine.Ticks) (then machine.Ticks)) Bool
  (ite (some first)
       (= (+ (from first) (- later now)) (+ (to first) (- later now)) (from then) (to then))
       (not (some then))))
(define-fun safe () Bool
  (and (machine.UntilAtEveryTick.Step.safe before now bounds h g) (machine.UntilAtEveryTick.Step.safe after later bounds h g)
       (machine.UntilAtEveryTick.NextDecision.safe after bounds h g)))

; Step now may be left out if it decides nothing, and nothing that follows can tell.
(define-fun idle () Bool (machine.UntilAtEveryTick.Idle before now bounds h g))
(define-fun unnoticed () Bool
  (and (machine.UntilAtEveryTick.Idle.safe before now bounds h g) (quiet taken) (in-range before (+ now 1))
       (= (machine.UntilAtEveryTick.NextDecision before bounds h g) (machine.UntilAtEveryTick.NextDecision after bounds h g))
       (= (machine.UntilAtEveryTick.Step before later bounds (sample hold later) (sample goal later))
          (machine.UntilAtEveryTick.Step after later bounds (sample hold later) (sample goal later)))))

; Whether tick t is open after a step, given a field of the state. The rest is for until-tick.smt2.
(define-fun is-open ((first Int) (step Int)) Bool (and (<= first t) (< (- step t) b)))
(define-fun may-be-true () Bool (is-open (machine.UntilAtEveryTick.MayTurnTrue before) (- now 1)))
(define-fun may-be-false () Bool (is-open (machine.UntilAtEveryTick.MayTurnFalse before) (- now 1)))
(define-fun begun () Bool (<= a (- now t)))
(define-fun ended () Bool (<= b (- now t)))
; This is wider than in-range. A field may be Never, as it is for the ticks that have left a head if none is open.
(define-fun in-wide-range () Bool
  (and (<= 0 (machine.UntilAtEveryTick.MayTurnTrue before) inf)
       (<= 0 (machine.UntilAtEveryTick.MayTurnFalse before) inf)
       (<= (- now b) (machine.UntilAtEveryTick.MayTurnFalse before))))

; A head has no tick whose window has ended, so UntilOfHead moves MayTurnTrue past those.
(define-fun trimmed () machine.UntilAtEveryTick
  (let ((first (machine.UntilAtEveryTick.MayTurnTrue before)))
    (machine.UntilAtEveryTick (ite (< first (- now b)) (- now b) first) (machine.UntilAtEveryTick.MayTurnFalse before))))
