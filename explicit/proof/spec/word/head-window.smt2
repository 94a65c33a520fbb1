; Kleene's or of the ticks of a head whose ages are from newest to oldest, with oldest at most 31.
; The ticks to come are Unknown. Two shifts drop all the other ticks.
(define-fun each-is ((head Word) (sure Bool)) Word (bvand (ite sure head (bvnot (bvlshr head one))) #x5555555555555555))
(define-fun some-is ((head Word) (sure Bool) (newest Tick) (oldest Tick)) Bool
  (let ((too-new (ite (bvslt newest zero) zero newest)) (too-old (bvsub oldest-age oldest)))
    (or (and (bvslt newest zero) (not sure))
        (and (bvsle zero oldest)
             (distinct zero (bvshl (bvlshr (each-is head sure) (bvadd too-old too-old))
                                   (bvadd too-old too-old too-new too-new)))))))

; eventually[a,b] x, at the tick of some age.
(define-fun window () machine.HeadWindow (machine.NewHeadWindow bounds))
(define-fun eventually () Bool (some-is x sure (bvsub age b) (bvsub age a)))

; A window that begins at or before the ticks that are used has all of those from some age on.
; The head y has the decisive verdicts of the head w, and any of its others.
(define-fun decisive () Word (machine.Word.Decisive w used))
(define-fun is-part ((part Word) (whole Word)) Bool (= (bvand part whole) part))
(define-fun from-start ((head Word)) Bool (some-is head sure age (bvsub length one)))
(define-fun has-decisive () Bool (and (bvult age length) (is-part decisive y) (is-part y w)))

; The decisive verdicts are the first True tick, and the False ticks at the start.
(define-fun is-first-true () Bool
  (and (is w true age) (or (= (bvadd age one) length) (not (some-is w true (bvadd age one) (bvsub length one))))))
(define-fun is-decisive () Bool (and (bvult age length) (ite sure is-first-true (not (from-start w)))))
