; The states that claims speak of. Nothing is known of them but what a claim assumes.
(define-fun zero () machine.State (machine.State 0 0))
(declare-const before machine.State)
(define-fun after () machine.State (step before))
; The states at tick now of the observers of [a,b] and [a,b+1].
(declare-const state machine.State)
(declare-const wider machine.State)

(define-fun clock ((s machine.State)) Int (machine.State.Clock s))
(define-fun verdict ((s machine.State)) Int (machine.State.Verdict s))
(define-fun says-T ((s machine.State)) Bool (kleene.Value.IsTrue (verdict s)))
(define-fun says-F ((s machine.State)) Bool (kleene.Value.IsFalse (verdict s)))
(define-fun says-U ((s machine.State)) Bool (kleene.Value.IsUnknown (verdict s)))

; The clock lemma, of the state s after tick n. The clock stays within [0,b].
; For as long as it is read it is the true time, and Contains is the paper's timeab.
(define-fun timeab ((s machine.State) (n Int)) Bool
  (and (<= 0 (clock s) b)
       (=> (says-U s)
           (and (= (clock s) (+ n 1))
                (= (machine.Window.Contains window (clock s)) (<= a (+ n 1) b))))))

; The theorem, of the state s after tick n: its verdict is the paper's.
(define-fun right ((s machine.State) (b Int) (n Int)) Bool
  (and (= (= (verdict s) kleene.True) (T b n))
       (= (= (verdict s) kleene.False) (F b n))
       (= (= (verdict s) kleene.Unknown) (U b n))))

(define-fun exactly-one ((p Bool) (q Bool) (r Bool)) Bool
  (and (or p q r) (not (or (and p q) (and p r) (and q r)))))

; For a counter-example. Z3 evaluates no quantifier, and would undo a plain equation by putting the quantifier back.
(declare-const paper Int)
(define-fun explained () Bool
  (and (=> (T b now) (= paper kleene.True)) (=> (F b now) (= paper kleene.False)) (=> (U b now) (= paper kleene.Unknown))))
