; An expression is a number at each tick, or is missing. Floats are ordered as some reals are.
(declare-fun value (*plan.Term Int) Real)
(declare-fun missing (*plan.Term Int) Bool)
(define-fun compares ((x *plan.Term) (y *plan.Term) (sure Bool) (t Int) (result Bool)) Bool
  (ite (or (missing x t) (missing y t)) (not sure) result))

(define-fun comparison ((op Int) (x *plan.Term) (y *plan.Term) (sure Bool) (t Int)) Bool
  (ite (= op stl.OpMissing) (missing x t)
  (compares x y sure t (ite (= op stl.OpGreater) (> (value x t) (value y t))
                       (ite (= op stl.OpGreaterEqual) (>= (value x t) (value y t))
                       (= (value x t) (value y t)))))))

; The formula r means what the node m does. Of an Initial, only the last tick is spoken of.
(define-fun has-come ((t Int)) Bool (and (<= 0 t) (< t n)))
(define-fun half-means ((r Formula) (m plan.Node) (sure Bool)) Bool
  (let ((kind (plan.Node.Kind m)) (f (plan.Node.Left m)) (g (plan.Node.Right m)) (a (plan.Node.A m)) (b (plan.Node.B m))
        (op (plan.Node.Comparison m)) (x (plan.Node.X m)) (y (plan.Node.Y m)))
    (and (=> (= kind plan.True)    (forall ((t Int)) (=> (has-come t) (is r sure t))))
         (=> (= kind plan.Atom)    (forall ((t Int)) (=> (has-come t) (= (is r sure t) (comparison op x y sure t)))))
         (=> (= kind plan.And)     (forall ((t Int)) (=> (has-come t) (= (is r sure t) (and (is f sure t) (is g sure t))))))
         (=> (= kind plan.Until)   (forall ((t Int)) (=> (has-come t) (= (is r sure t) (until-excl a b f g sure n t)))))
         (=> (= kind plan.Since)   (forall ((t Int)) (=> (has-come t) (= (is r sure t) (since-excl 0 b f g sure n t)))))
         (=> (= kind plan.Delay)   (forall ((t Int)) (=> (has-come t) (= (is r sure t) (and (<= b t) (is g sure (- t b)))))))
         (=> (= kind plan.Initial) (= (is r sure (- n 1)) (until-excl a b f g sure n 0))))))
(define-fun means ((r Formula) (m plan.Node)) Bool (and (half-means r m true) (half-means r m false)))

(define-fun ref ((m *plan.Node)) Formula (plan.Ref m false))
(define-fun node ((f Formula)) plan.Node (*plan.Node (plan.Ref.Node f)))
(define-fun horizon ((f Formula)) Int (plan.Node.Horizon (node f)))
(define-fun is-true ((f Formula)) Bool (and (not (plan.Ref.Negated f)) (= (plan.Node.Kind (node f)) plan.True)))

; The forms that the online engine takes: where an operand looks ahead, only eventually and the chains.
(declare-fun lowered (*plan.Node) Bool)
(define-fun is-lowered ((f Formula)) Bool (lowered (plan.Ref.Node f)))
(define-fun flat ((m plan.Node)) Bool (= 0 (horizon (plan.Node.Left m)) (horizon (plan.Node.Right m))))
(define-fun has-lowered-form ((m plan.Node)) Bool
  (let ((kind (plan.Node.Kind m)) (f (plan.Node.Left m)) (chain (and (= (plan.Node.A m) 0) (= (plan.Node.B m) inf))))
    (or (= (plan.Node.Horizon m) 0)
        (and (is-lowered (plan.Node.Right m)) (or (= kind plan.Delay) (is-lowered f))
             (=> (= kind plan.Until) (or (flat m) (is-true f) chain))
             (=> (= kind plan.Since) (or (flat m) chain))))))

; What holds of every node that is made.
(define-fun well-formed ((m plan.Node)) Bool
  (let ((kind (plan.Node.Kind m)) (a (plan.Node.A m)) (b (plan.Node.B m)) (op (plan.Node.Comparison m)))
    (and (<= 0 a b inf) (<= 0 (plan.Node.Horizon m) inf)
         (=> (= kind plan.True) (= (plan.Node.Horizon m) 0))
         (=> (= kind plan.Since) (and (= a 0) (=> (is-true (plan.Node.Left m)) (< 0 b))))
         (=> (= kind plan.Delay) (< 0 b))
         (=> (= kind plan.Initial) (and (is-lowered (plan.Node.Right m)) (or (flat m) (is-true (plan.Node.Left m)))))
         (=> (= kind plan.Atom) (or (= op stl.OpGreater) (= op stl.OpGreaterEqual) (= op stl.OpEqual) (= op stl.OpMissing))))))
(define-fun made ((f Formula)) Bool (well-formed (node f)))
