; What is assumed of the Go that is not translated.

; Plan.node returns a node that is equal to its argument.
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

; Lower and AtZero remember what lower and zero make of each node. These are the hypotheses of the induction.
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
(define-fun plan.Plan.sides ((p *plan.Plan) (x stl.Expr) (y stl.Expr)) plan.Plan.sides.results (plan.Plan.sides.results (term x) (term y)))

(declare-fun plan.Plan.signal (*plan.Plan stl.Expr) *plan.Signal)
(declare-fun plan.Signal.Term (*plan.Signal) *plan.Term)
(define-fun plan.Plan.signal.facts ((p *plan.Plan) (e stl.Expr)) Bool (= (plan.Signal.Term (plan.Plan.signal p e)) (term e)))

(declare-fun stl.Number (Real) stl.Expr)
(define-fun stl.Number.facts ((x Real)) Bool
  (forall ((t Int)) (and (not (missing (term (stl.Number x)) t)) (= (value (term (stl.Number x)) t) x))))
