{% let id = setup.id.as_str() -%}
{% let quotes = String::from_iter(setup.all_quotes()) -%}
(require 'generic)

(defun {{ id }}-indent-line ()
  "Indent by two spaces in each bracket, and by two more where a statement goes on."
  (let* ((start (save-excursion (back-to-indentation) (point)))
         (state (save-excursion (syntax-ppss start)))
         (opener (nth 1 state))
         (outer (if opener (save-excursion (goto-char opener) (current-indentation)) -2))
         (previous (save-excursion (goto-char start) (forward-comment (- start)) (char-before)))
         (has-semicolons (save-excursion (goto-char (point-min)) (re-search-forward ";$" nil t)))
         (column (cond ((memq (char-after start) '(?\} ?\) ?\])) (max outer 0))
                       ((not (or opener has-semicolons)) (current-indentation))
                       ((or (not has-semicolons)
                            (memq previous '(nil ?\; ?\{ ?\}))
                            (eq (char-after start) ?\{)
                            (and opener (not (eq (char-after opener) ?\{))))
                        (+ outer 2))
                       (t (+ outer 4)))))
    (cond ((nth 3 state) 'noindent)
          ((> (point) start) (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

(define-derived-mode {{ id }}-mode prog-mode {{ self::string(setup.settings.name) }}
  "Edit this language, with Eglot."
  (generic-mode-set-comments '({{ self.comments() }}))
  (dolist (kind '(("." . "{% if setup.settings.quotes.is_empty() %}\\{% endif %}\"+&|=<>")
                  ("_" . {{ self::string(setup.settings.name_characters) }})
                  ("\"" . {{ self::string(quotes) }})))
    (dolist (character (string-to-list (cdr kind)))
      ;; A comment's mark keeps its part.
      (when (and (< (car (aref (syntax-table) character)) 65536) (not (memq (char-syntax character) '(?< ?>))))
        (modify-syntax-entry character (car kind)))))
  (setq-local font-lock-defaults
              `(((,(regexp-opt '({{ Self::strings(setup.settings.keywords) }}) 'symbols)
                  . font-lock-keyword-face)
                 ("\\_<[0-9]+\\(\\.[0-9]+\\)?" . font-lock-constant-face)))
              {%- if let Some(mark) = setup.settings.line_comment %}
              comment-start (concat {{ self::string(mark) }} " ")
              comment-end ""
              {%- endif %}
              indent-line-function #'{{ id }}-indent-line
              indent-tabs-mode nil
              electric-indent-chars '(?\n ?\{ ?\})))

(dolist (ending '({{ Self::strings(setup.settings.extensions) }}))
  (add-to-list 'auto-mode-alist (cons (concat "\\." (regexp-quote ending) "\\'") #'{{ id }}-mode)))
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '({{ id }}-mode {{ self::string(setup.server) }} "lsp")))
(add-hook '{{ id }}-mode-hook #'eglot-ensure)
