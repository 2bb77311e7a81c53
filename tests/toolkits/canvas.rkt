#lang racket/base
;; A Racket canvas whose config has accumulation bits. It draws and reports as scene.h does.
(require file/sha1 racket/class racket/gui/base sgl/gl sgl/gl-vectors)

(define width 160)
(define height 48)

(define (fill red green blue)
  (glClearColor (/ red 255.0) (/ green 255.0) (/ blue 255.0) 1.0)
  (glClear GL_COLOR_BUFFER_BIT))

(define (draw-average)
  (glClearAccum 0.0 0.0 0.0 0.0)
  (glClear GL_ACCUM_BUFFER_BIT)
  (fill 240 0 0)
  (glScissor 0 0 (/ width 2) (/ height 2))
  (glEnable GL_SCISSOR_TEST)
  (fill 255 255 255)
  (glDisable GL_SCISSOR_TEST)
  (glAccum GL_ACCUM (/ 1.0 3))
  (for ([color '((0 120 0) (0 0 60))])
    (apply fill color)
    (glAccum GL_ACCUM (/ 1.0 3)))
  (glAccum GL_RETURN 1.0))

(define (report-image)
  (define samples (gl-vector-ref (glGetIntegerv GL_SAMPLES 1) 0))
  (define pixels (make-gl-ubyte-vector (* width height 4)))
  (glReadPixels 0 0 width height GL_RGBA GL_UNSIGNED_BYTE pixels)
  (printf "image ~a ~a ~a ~a ~a\n" width height samples (glGetError)
          (bytes->hex-string (list->bytes (gl-vector->list pixels)))))

;; GTK makes the window 1 by 1, and enlarges it some frames later.
(define (has-its-size?)
  (define far-corner (gl-ubyte-vector 0 0 0 0))
  (fill 255 255 255)
  (glReadPixels (- width 1) (- height 1) 1 1 GL_RGBA GL_UNSIGNED_BYTE far-corner)
  (send canvas swap-gl-buffers)
  (= (gl-vector-ref far-corner 0) 255))

(define config (new gl-config%))
(send config set-accum-size 16)
(define frame (new frame% [label "racket"]))
(define canvas
  (new canvas% [parent frame] [style '(gl no-autoclear)] [gl-config config]
       [min-width width] [min-height height]))

(send frame show #t)
;; After an error, the open frame would keep the program running.
(with-handlers ([exn:fail? (lambda (error) (eprintf "~a\n" (exn-message error)) (exit 1))])
  (let wait ()
    (sleep/yield 0.05)
    (unless (send canvas with-gl-context has-its-size?)
      (wait)))
  (send canvas with-gl-context (lambda () (draw-average) (report-image))))
(exit 0)
