; hold until_excl[a,b] goal at every tick. The engine keeps b ticks in memory, so b is far below 2^62.
(assert (< b longest))
(define-fun step ((s machine.Frontier) (tick Int)) machine.Frontier.Step.results (machine.Frontier.Step s tick bounds h g))
(define-fun state ((r machine.Frontier.Step.results)) machine.Frontier (machine.Frontier.Step.1 r))
(define-fun yes ((r machine.Frontier.Step.results)) machine.Ticks (machine.Frontier.Step.2 r))
(define-fun no ((r machine.Frontier.Step.results)) machine.Ticks (machine.Frontier.Step.3 r))

(define-fun zero () machine.Frontier (machine.Frontier 0 0))
(declare-const before machine.Frontier)
(define-fun taken () machine.Frontier.Step.results (step before now))
; As a constant, a state is not copied into each term that has it, which Z3 is slow to do.
(declare-const after machine.Frontier)
(assert (= after (state taken)))

(define-fun from ((r machine.Ticks)) Int (machine.Ticks.From r))
(define-fun to ((r machine.Ticks)) Int (machine.Ticks.To r))
(define-fun has ((r machine.Ticks) (tick Int)) Bool (<= (from r) tick (to r)))
(define-fun some ((r machine.Ticks)) Bool (<= (from r) (to r)))

; The verdict of tick t after n ticks.
(define-fun is-true ((n Int)) Bool (and (< t n) (until-excl a b hold goal true n t)))
(define-fun is-false ((n Int)) Bool (and (< t n) (not (until-excl a b hold goal false n t))))

; What the two fields mean after n ticks, for tick t.
(define-fun hopeful ((n Int)) Bool
  (and (throughout hold true n t n) (forall ((w Int)) (=> (and (<= (+ t a) w) (< w n)) (not (is goal true w))))))
(define-fun barren ((n Int)) Bool
  (and (throughout hold false n t n) (forall ((w Int)) (=> (and (<= (+ t a) w) (< w n)) (not (is goal false w))))))
(define-fun in-range ((s machine.Frontier) (n Int)) Bool
  (let ((hopeful (machine.Frontier.Hopeful s)) (barren (machine.Frontier.Barren s)))
    (and (<= 0 hopeful n) (<= 0 barren n) (<= (- n b) barren) (or (<= barren hopeful) (<= barren (- n a))))))
(define-fun invariant ((s machine.Frontier) (n Int)) Bool
  (and (in-range s n)
       (=> (<= (- n b) t)
           (and (= (<= (machine.Frontier.Hopeful s) t) (hopeful n)) (= (<= (machine.Frontier.Barren s) t) (barren n))))))

; The engine paints these ticks into a ring, and lists them as one stretch.
(define-fun recent ((r machine.Ticks)) Bool (=> (some r) (and (<= 0 (from r)) (<= (- now b) (from r)) (<= (to r) now))))
(define-fun one-stretch () Bool
  (and (recent (yes taken)) (recent (no taken))
       (=> (and (some (yes taken)) (some (no taken))) (= (from (no taken)) (+ (to (yes taken)) 1)))))

; Step now+1 has the operands of step now, and so have all up to a later one.
(define-fun again () machine.Frontier.Step.results (step after (+ now 1)))
(define-fun alarm () Int (machine.Frontier.Alarm (state again) bounds h g))
(declare-const leapt machine.Frontier)
(assert (= leapt (state (step after later))))
(define-fun following () machine.Frontier.Step.results (step leapt (+ later 1)))

(define-fun quiet ((r machine.Frontier.Step.results)) Bool (not (or (some (yes r)) (some (no r)))))
(define-fun moved ((first machine.Ticks) (then machine.Ticks)) Bool
  (ite (some first)
       (= (+ (from first) (- later now)) (+ (to first) (- later now)) (from then) (to then))
       (not (some then))))
(define-fun safe () Bool
  (and (machine.Frontier.Step.safe before now bounds h g) (machine.Frontier.Step.safe after later bounds h g)
       (machine.Frontier.Alarm.safe after bounds h g)))

; Step now may be left out if it decides nothing, and nothing that follows can tell.
(define-fun idle () Bool (machine.Frontier.Idle before now bounds h g))
(define-fun unnoticed () Bool
  (and (machine.Frontier.Idle.safe before now bounds h g) (quiet taken) (in-range before (+ now 1))
       (= (machine.Frontier.Alarm before bounds h g) (machine.Frontier.Alarm after bounds h g))
       (= (machine.Frontier.Step before later bounds (sample hold later) (sample goal later))
          (machine.Frontier.Step after later bounds (sample hold later) (sample goal later)))))
