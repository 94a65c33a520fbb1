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
