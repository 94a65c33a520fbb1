; What is assumed of the Go that is not translated.

; Plan.node returns a node that is equal to its argument. It differs in its key, which no translated code reads.
(declare-fun plan.Plan.node (*plan.Plan plan.Node) plan.Ref)
(define-fun plan.Plan.node.safe ((p *plan.Plan) (m plan.Node)) Bool (well-formed m))
(define-fun plan.Plan.node.facts ((p *plan.Plan) (m plan.Node)) Bool
  (let ((f (plan.Plan.node p m))) (and (not (plan.Ref.Negated f)) (= (node f) m) (means f m) (= (is-lowered f) (has-lowered-form m)))))

; A Ref that is Negated means the negation of its node, and one to True means true.
(define-fun negation ((f Formula) (g Formula)) Bool
  (and (forall ((t Int)) (=> (has-come t) (= (is f true t) (not (is g false t)))))
       (forall ((t Int)) (=> (has-come t) (= (is f false t) (not (is g true t)))))))
(define-fun opposite ((f Formula)) Formula (plan.Ref (plan.Ref.Node f) (not (plan.Ref.Negated f))))
(define-fun plan.Ref.Not ((f Formula)) Formula (opposite f))
(define-fun plan.Ref.Not.facts ((f Formula)) Bool (negation (opposite f) f))
(define-fun plan.Ref.IsTrue ((f Formula)) Bool (is-true f))
(define-fun plan.Ref.IsTrue.facts ((f Formula)) Bool
  (=> (is-true f) (and (forall ((t Int)) (=> (has-come t) (is f true t))) (forall ((t Int)) (=> (has-come t) (is f false t))))))

; Lower and AtZero remember what lowerNode and nodeAtZero make of each node. These are the hypotheses of the induction.
(define-fun same ((f Formula) (g Formula)) Bool
  (and (forall ((t Int)) (=> (has-come t) (= (is f true t) (is g true t))))
       (forall ((t Int)) (=> (has-come t) (= (is f false t) (is g false t))))))
(declare-fun plan.Plan.Lower (*plan.Plan plan.Ref) plan.Ref)
(define-fun plan.Plan.Lower.facts ((p *plan.Plan) (f plan.Ref)) Bool
  (let ((low (plan.Plan.Lower p f))) (and (made low) (is-lowered low) (same low f) (ite (= (horizon f) 0) (= low f) (< 0 (horizon low))))))
(declare-fun plan.Plan.AtZero (*plan.Plan plan.Ref) plan.Ref)
(define-fun plan.Plan.AtZero.facts ((p *plan.Plan) (f plan.Ref)) Bool
  (let ((z (plan.Plan.AtZero p f)))
    (and (made z) (= (is z true (- n 1)) (is f true 0)) (= (is z false (- n 1)) (is f false 0)))))

; An atom has an operator and some expressions, and the plan has a term for each expression.
(declare-fun stl.Formula.Op (stl.Formula) Int)
(declare-fun stl.Formula.Terms (stl.Formula) (Array Int stl.Expr))
(declare-fun term (stl.Expr) *plan.Term)

; Plan.comparison returns the node of an atom that compares the terms of two expressions.
(declare-fun plan.Plan.comparison (*plan.Plan Int stl.Expr stl.Expr) plan.Ref)
(define-fun plan.Plan.comparison.safe ((p *plan.Plan) (op Int) (x stl.Expr) (y stl.Expr)) Bool
  (or (= op stl.OpGreater) (= op stl.OpGreaterEqual) (= op stl.OpEqual)))
(define-fun plan.Plan.comparison.facts ((p *plan.Plan) (op Int) (x stl.Expr) (y stl.Expr)) Bool
  (let ((f (plan.Plan.comparison p op x y)))
    (=> (plan.Plan.comparison.safe p op x y)
        (and (made f)
             (forall ((t Int)) (=> (has-come t) (= (is f true t) (comparison op (term x) (term y) true t))))
             (forall ((t Int)) (=> (has-come t) (= (is f false t) (comparison op (term x) (term y) false t))))))))

; Nothing is assumed of these two, and so nothing is proved of the atoms sampled and bit.
(declare-fun plan.Plan.sampled (*plan.Plan stl.Expr) plan.Ref)
(declare-fun plan.Plan.bit (*plan.Plan stl.Expr stl.Expr) plan.Ref)

; Bounds returns the bounds of an operator.
(declare-fun plan.Bounds (stl.Formula) plan.Bounds.results)

; Plan.unknown refuses an operator. It is never safe, so a rule proves that its operator does not get there.
(declare-fun plan.Plan.unknown (*plan.Plan stl.Formula) plan.Ref)
(define-fun plan.Plan.unknown.safe ((p *plan.Plan) (f stl.Formula)) Bool false)

(declare-fun plan.Plan.signal (*plan.Plan stl.Expr) *plan.Signal)
(declare-fun plan.Signal.Term (*plan.Signal) *plan.Term)
(define-fun plan.Plan.signal.facts ((p *plan.Plan) (e stl.Expr)) Bool (= (plan.Signal.Term (plan.Plan.signal p e)) (term e)))

(declare-fun stl.Number (Real) stl.Expr)
(define-fun stl.Number.facts ((x Real)) Bool
  (forall ((t Int)) (and (not (missing (term (stl.Number x)) t)) (= (value (term (stl.Number x)) t) x))))
