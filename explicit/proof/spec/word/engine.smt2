; The words of the online engine.

; The first run of a mask w has place p if p is selected, and no place before p ends a run.
(define-fun trues () Word #x5555555555555555)
(define-fun is-mask ((w Word)) Bool (= (bvand w trues) (bvand (bvlshr w one) trues)))
(define-fun before-place ((w Word) (p Tick)) Verdict (ite (= p (_ bv0 64)) #x00 (place w (bvsub p one))))
(define-fun none-before ((w Word) (p Tick)) Bool (= (bvshl w (bvsub (_ bv64 64) (bvadd p p))) (_ bv0 64)))
(define-fun in-first-run () Bool
  (and (= (place w p) #x03) (or (none-before w p) (= (before-place (machine.Word.FirstRun w) p) #x03))))

; The 32 ticks from t on, where x is the word of t and y is the next.
(define-fun shifted () Verdict
  (let ((q (bvadd (place-of t) p))) (ite (bvult q per-word) (place x q) (place y (bvsub q per-word)))))

; The two words that have w at the 32 ticks from t on, and Unknown at the others.
(define-fun is-split ((first Word) (second Word)) Bool
  (let ((q (place-of (bvsub p t))) (in-first (bvule (place-of t) p)))
    (and (= (place first p) (ite in-first (place w q) kleene.Unknown))
         (= (place second p) (ite in-first kleene.Unknown (place w q))))))

; Kleene's and of w and x if y is all False, and otherwise Kleene's or.
(define-fun falses () Word (bvnot trues))
(define-fun joined () Verdict
  (ite (= y falses) (kleene.Value.And (place w p) (place x p)) (kleene.Value.Or (place w p) (place x p))))

; A chain with hold x and goal y, where z is the word before and w is known already.
(define-fun chain () Word (machine.UnboundedSince x y z w))
(define-fun previous () Verdict (ite (= p (_ bv0 64)) (place z (_ bv31 64)) (place chain (bvsub p one))))
(define-fun link () Verdict (kleene.Value.Or (place y p) (kleene.Value.And (place x p) previous)))
