; The words of a Batch: a yes or a no for each of 64 ticks.
(define-sort Bits () (_ BitVec 64))
(define-sort Number () (_ BitVec 64))
(define-fun one () Number (_ bv1 64))
(define-fun first () Number (_ bv0 64))
(define-fun last () Number (_ bv63 64))
(define-fun has ((x Bits) (t Number)) Bool (= ((_ extract 0 0) (bvlshr x t)) #b1))

; Any words, any int64, and any tick of a word.
(declare-const x Bits)
(declare-const y Bits)
(declare-const z Bits)
(declare-const n Number)
(declare-const t Number)
(assert (bvule t last))

; The 64 ticks from n on, where y is the word after x.
(define-fun spliced () Bool (let ((u (bvadd n t))) (ite (bvule u last) (has x u) (has y (bvsub u (bvadd last one))))))

; Chains with hold x and goal y, where z is the result for the neighbouring word.
(define-fun link ((neighbour Bool)) Bool (or (has y t) (and (has x t) neighbour)))
(define-fun since () Bool (link (ite (= t first) (has z last) (has (machine.Since x y z) (bvsub t one)))))
(define-fun until () Bool (link (ite (= t last) (has z first) (has (machine.UntilExcl x y z) (bvadd t one)))))
