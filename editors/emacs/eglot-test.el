;;; eglot-test.el --- The main loop in Eglot  -*- lexical-binding: t -*-

;; It runs in a folder that holds meetings.xml, after the lines of docs/editors.md.

(require 'ert)
(require 'eglot)

(defun xcspls-await (what condition)
  "Wait until CONDITION returns non-nil, and return that.  WHAT names it."
  (let ((deadline (+ (float-time) 60)) result)
    (while (not (setq result (funcall condition)))
      (when (> (float-time) deadline)
        (ert-fail (list "timed out waiting for" what (buffer-string))))
      (accept-process-output nil 0.02))
    result))

(defun xcspls-go-to (text)
  "Put point after the first occurrence of TEXT."
  (goto-char (point-min))
  (search-forward text))

(defun xcspls-finding ()
  "The diagnostic on the variable review."
  (xcspls-go-to "<variable name=\"rev")
  (flymake-start)
  (car (flymake-diagnostics (point))))

(ert-deftest xcspls-main-loop ()
  (let ((eglot-sync-connect 60)
        (eglot-confirm-server-initiated-edits nil))
    (find-file "meetings.xml")
    (run-hooks 'post-command-hook)      ; `eglot-ensure' waits for the end of a command.
    (should (eglot-current-server))

    (should (string-match-p "\\`\\(xcspls.*: \\)?review "
                            (flymake-diagnostic-text (xcspls-await "the finding" #'xcspls-finding))))

    (let (hover)
      (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
      (should (string-search "sameScreen" (xcspls-await "the hover" (lambda () hover)))))

    (cl-letf (((symbol-function 'completing-read) (lambda (_prompt actions &rest _) (caar actions))))
      (eglot-code-actions (point) (point) "quickfix" t))
    (xcspls-await "the fix" (lambda () (string-search "nbValues=\"2\">11..12" (buffer-string))))

    (eglot--signal-textDocument/didChange) ; Eglot sends changes when idle, which a batch never is.
    (xcspls-go-to "scope=\"review dem")
    (eglot-rename "démo")
    (should (string-search "<variable name=\"démo\"" (buffer-string)))
    (should-not (string-search "demo" (buffer-string)))

    (xcspls-go-to "reference=\"roomF")
    (delete-char 3)
    (eglot--signal-textDocument/didChange)
    (completion-at-point)
    (should (string-search "reference=\"roomFree\"/>" (buffer-string)))))
