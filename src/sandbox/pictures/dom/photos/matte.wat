;; The sums of a matte, four pixels at a time. Each address and length is a multiple of 16 bytes.
(module
  (import "env" "memory" (memory 1))

  ;; a * b / 255, rounded, for 16-bit lanes that hold a * b.
  (func $over255 (param $product v128) (result v128)
    (local.set $product (i16x8.add (local.get $product) (i16x8.splat (i32.const 128))))
    (i16x8.shr_u
      (i16x8.add (local.get $product) (i16x8.shr_u (local.get $product) (i32.const 8)))
      (i32.const 8)))

  ;; sum += (white - black) * photo / 255
  (func (export "addShown")
    (param $sum i32) (param $black i32) (param $white i32) (param $photo i32) (param $bytes i32)
    (local $at i32) (local $share v128) (local $color v128)
    (loop $next
      (local.set $share (i8x16.sub_sat_u
        (v128.load (i32.add (local.get $white) (local.get $at)))
        (v128.load (i32.add (local.get $black) (local.get $at)))))
      (local.set $color (v128.load (i32.add (local.get $photo) (local.get $at))))
      (v128.store (i32.add (local.get $sum) (local.get $at))
        (i8x16.add_sat_u
          (v128.load (i32.add (local.get $sum) (local.get $at)))
          (i8x16.narrow_i16x8_u
            (call $over255 (i16x8.extmul_low_i8x16_u (local.get $share) (local.get $color)))
            (call $over255 (i16x8.extmul_high_i8x16_u (local.get $share) (local.get $color))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $bytes)))))

  (func (export "swapRedAndBlue") (param $at i32) (param $end i32)
    (local $pixels v128)
    (loop $next
      (local.set $pixels (v128.load (local.get $at)))
      (v128.store (local.get $at)
        (i8x16.shuffle 2 1 0 3 6 5 4 7 10 9 8 11 14 13 12 15 (local.get $pixels) (local.get $pixels)))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $next (i32.lt_u (local.get $at) (local.get $end))))))
