;;; Prints the hint of a file, takes its quick fix and saves. See main.rs.  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'flymake)

(defconst patience 60
  "In seconds.  Only a failing test waits this long.")

(defun eventually (what attempt)
  "The first result of ATTEMPT that is not nil.  WHAT names it."
  (let ((deadline (+ (float-time) patience))
        result)
    (while (not (setq result (funcall attempt)))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05))
    result))

(defun first-warning ()
  "The first warning that Flymake shows."
  (cl-find 'eglot-warning (flymake-diagnostics) :key #'flymake-diagnostic-type))

(defun first-choice (_prompt choices &rest _)
  "Print and choose the first of CHOICES, as Enter would."
  (let ((title (car (all-completions "" choices))))
    (princ (format "fix: %s\n" title))
    title))

(switch-to-buffer (find-file-noselect (pop command-line-args-left)))
;; A batch session has no command loop, which would run this hook and the idle timers.
(run-hooks 'post-command-hook)
(eventually "the server" #'eglot-managed-p)
(flymake-start)

(let* ((found (eventually "a warning" #'first-warning))
       (start (flymake-diagnostic-beg found))
       (text (flymake-diagnostic-text found)))
  (princ (format "warning %d %s: %s\n"
                 (line-number-at-pos start)
                 (buffer-substring-no-properties start (flymake-diagnostic-end found))
                 (replace-regexp-in-string "\\`redarg[^:]*: " "" text)))
  (goto-char start))

(let ((completing-read-function #'first-choice)
      ;; After a key, Eglot asks in the minibuffer and not in a pop-up menu.
      (last-nonmenu-event ?\r))
  (cl-letf (((symbol-function 'y-or-n-p) #'always))
    (call-interactively #'eglot-code-actions)))
(eventually "the fix" #'buffer-modified-p)
(save-buffer)
(eventually "the warning to go" (lambda () (flymake-start) (not (first-warning))))
(eglot-shutdown (eglot-current-server))
