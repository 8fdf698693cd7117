;;; Checks the mode's colours and indentation, and edits samples/errors/typo.lox through Eglot.  -*- lexical-binding: t -*-

(require 'eglot)

(defun expect (found wanted)
  (unless (equal found wanted) (error "%S is not %S" found wanted)))

(defun wait-for-diagnostics (count)
  (with-timeout (30 (error "Expected diagnostics: %d" count))
    (while (progn (flymake-start) (accept-process-output nil 0.1)
                  (/= (length (flymake-diagnostics)) count)))))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defconst indented "\
import \"shapes.lox\" as shapes;
class Box < Base {
  grow(by) { // a brace { in a comment
    if (by > 1.5)
      print \"a backslash \\\";
    else {
      var sum = add(
        by,
        nil
      ) +
        by;
    }
    return \"two
lines\";
  }
}
")

(with-temp-buffer
  (insert (replace-regexp-in-string "^ +" "" indented))
  (delay-mode-hooks (lox-mode))
  (indent-region (point-min) (point-max))
  (expect (buffer-string) indented)
  (font-lock-ensure)
  (pcase-dolist (`(,text ,face)
                 '(("class" font-lock-keyword-face) ("else" font-lock-keyword-face)
                   ("brace" font-lock-comment-face) ("1.5" font-lock-constant-face)
                   ("backslash" font-lock-string-face) ("lines" font-lock-string-face)
                   ("sum" nil)))
    (go-to text)
    (expect (list text (get-text-property (point) 'face)) (list text face))))

;; `eglot-ensure' connects after the next command, and there is none in batch mode.
(run-hooks 'post-command-hook)
(with-timeout (30 (error "Eglot did not connect"))
  (while (not (eglot-current-server)) (accept-process-output nil 0.1)))
(wait-for-diagnostics 1)

(go-to "heigth")
(delete-char 6)
(insert "hei")
(pcase-let ((`(,_start ,_end ,table . ,_) (eglot-completion-at-point)))
  (expect (all-completions "hei" table) '("height")))
(insert "ght")
;; Eglot sends edits when Emacs is idle, which it never is in batch mode.
(eglot--signal-textDocument/didChange)
(go-to "width")
(eglot-rename "base")
(expect (buffer-substring-no-properties 1 (line-end-position 2))
        "fun area(base, height) {\n  return base * height;")
(eglot--signal-textDocument/didChange)
(wait-for-diagnostics 0)
(eglot-shutdown (eglot-current-server))
(message "emacs: passed")
