;;; redarg.el --- Run the redarg language server through Eglot  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: languages, tools

;;; Commentary:

;; Put this file on your `load-path', and (require 'redarg) in your init file.
;; Eglot then starts the `redarg' on your PATH in each file of its languages.
;; If you have `maude-mode' or `curry-mode', they stay in charge of their files.

;;; Code:

(require 'eglot)
(require 'seq)

(defun redarg--comments (start &optional end)
  "Make the comment commands write START and END."
  (setq-local comment-start start)
  (setq-local comment-end (or end ""))
  (setq-local comment-use-syntax nil))

(define-derived-mode redarg-ari-mode prog-mode "ARI"
  "Major mode for rewrite systems in the ARI format."
  (redarg--comments "; "))

(define-derived-mode redarg-curry-mode prog-mode "Curry"
  "Major mode for Curry, plain or literate."
  (redarg--comments "-- "))

(define-derived-mode redarg-maude-mode prog-mode "Maude"
  "Major mode for Maude."
  (redarg--comments "--- "))

(define-derived-mode redarg-rec-mode prog-mode "REC"
  "Major mode for REC specifications."
  (redarg--comments "% "))

(define-derived-mode redarg-trs-mode prog-mode "TRS"
  "Major mode for rewrite systems in the WST format."
  (redarg--comments "(COMMENT " " )"))

;; At the end of the list, so that any other mode for these files wins.
(dolist (entry '(("\\.ari\\'" . redarg-ari-mode)
                 ("\\.l?curry\\'" . redarg-curry-mode)
                 ("\\.maude\\'" . redarg-maude-mode)
                 ("\\.rec\\'" . redarg-rec-mode)
                 ("\\.trs\\'" . redarg-trs-mode)))
  (add-to-list 'auto-mode-alist entry t))

(defun redarg--command (&optional _interactive _project)
  "The command of the server.
A relative entry of the variable `exec-path' does not count, as a project
could supply the program through it."
  (let ((exec-path (seq-filter #'file-name-absolute-p (remq nil exec-path))))
    (list (or (executable-find "redarg" t) (user-error "There is no redarg on your PATH"))
          "lsp")))

;; An entry for each mode, as Eglot 1.9 gives all files of a server one language.
(pcase-dolist (`(,mode . ,language) '((redarg-ari-mode . "ari")
                                      (redarg-curry-mode . "curry")
                                      (redarg-maude-mode . "maude")
                                      (redarg-rec-mode . "rec")
                                      (redarg-trs-mode . "trs")
                                      (curry-mode . "curry")
                                      (maude-mode . "maude")))
  (add-to-list 'eglot-server-programs `((,mode :language-id ,language) . redarg--command))
  (add-hook (intern (format "%s-hook" mode)) #'eglot-ensure))

(provide 'redarg)
;;; redarg.el ends here
