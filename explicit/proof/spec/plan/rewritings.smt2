; Any bounds and operands, either half of a verdict, and any tick that has come.
(declare-const p *plan.Plan)
(declare-const a Int)
(declare-const b Int)
(declare-const f Formula)
(declare-const g Formula)
(declare-const sure Bool)
(declare-const t Int)
(assert (and (<= 0 a b inf) (made f) (made g) (has-come t)))

; Any formula that has an operator and those bounds.
(declare-const outer stl.Formula)
(define-fun is-outer ((op Int)) Bool (and (= (stl.Formula.Op outer) op) (= (plan.Bounds outer) (plan.Bounds.results a b))))

; Any atom, and the values of its sides.
(declare-const atom stl.Formula)
(define-fun left () *plan.Term (term (select (stl.Formula.Terms atom) 0)))
(define-fun right () *plan.Term (term (select (stl.Formula.Terms atom) 1)))
(define-fun x () Real (value left t))
(define-fun y () Real (value right t))

; Any node of some kind, with those bounds and operands.
(declare-const m *plan.Node)
(define-fun is-m ((kind Int)) Bool
  (let ((it (*plan.Node m)))
    (let ((described (plan.Node kind (plan.Node.Comparison it) (plan.Node.X it) (plan.Node.Y it) f g a b
                                (plan.Node.Horizon it) (plan.Node.key it) (plan.Node.ofNumbers it))))
      (and (= it described) (well-formed described) (means (ref m) described)))))

(define-fun goal () plan.Node.Goal.results (plan.Node.Goal m))
(define-fun right-is-a-node () Bool (=> (= (plan.Node.Kind (node g)) plan.And) (means (ref (plan.Ref.Node g)) (node g))))

; This says nothing of a term, but has Z3 try its tick for a witness.
(declare-fun mention (Bool) Bool)
(define-fun is-later-until () Bool (and (is-m plan.Until) (< 0 a) (mention (is g sure (+ t a)))))

; The engines compute a chain from its value at the neighbouring tick.
(define-fun link ((neighbour Bool)) Bool (or (is g sure t) (and (is f sure t) neighbour)))
