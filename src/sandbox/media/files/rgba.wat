;; Converts one row of planar YUV to four-byte pixels. Each function may read and write a little
;; past the end of its row.
;; Memory: six vectors of eight equal 16-bit numbers from address 0: black, the gain of Y times 2^13,
;; then times 2^12 the weights of V in red, of U and V in green, and of U in blue.
(module
  (import "env" "memory" (memory 1))

  ;; Gives each of `count` pixels its own chroma byte. `order` is the address of 16 indices, which
  ;; pick those of 16 pixels from the bytes at hand; `step` is how many bytes that uses up.
  (func (export "spread") (param $from i32) (param $to i32) (param $count i32) (param $order i32) (param $step i32)
    (local $end i32) (local $indices v128)
    (local.set $end (i32.add (local.get $to) (local.get $count)))
    (local.set $indices (v128.load (local.get $order)))
    (loop $blocks
      (v128.store (local.get $to) (i8x16.swizzle (v128.load (local.get $from)) (local.get $indices)))
      (local.set $from (i32.add (local.get $from) (local.get $step)))
      (br_if $blocks (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $end)))))

  ;; Rounds `count` 16-bit samples to bytes, in place, by dropping their lowest `bits`.
  (func (export "narrow") (param $from i32) (param $count i32) (param $bits i32)
    (local $to i32) (local $end i32) (local $half v128) (local $words v128)
    (local.set $end (i32.add (local.tee $to (local.get $from)) (local.get $count)))
    (local.set $half (i16x8.splat (i32.shl (i32.const 1) (i32.sub (local.get $bits) (i32.const 1)))))
    (loop $blocks
      (local.set $words (i16x8.shr_u (i16x8.add (v128.load (local.get $from)) (local.get $half)) (local.get $bits)))
      (v128.store64_lane 0 (local.get $to) (i8x16.narrow_i16x8_u (local.get $words) (local.get $words)))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br_if $blocks (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 8))) (local.get $end)))))

  ;; Every plane has a byte for each pixel. Levels are worked out times 2^5.
  (func (export "convert") (param $y i32) (param $u i32) (param $v i32) (param $a i32) (param $to i32) (param $count i32)
    (local $at i32)
    (local $black v128) (local $yGain v128) (local $vInRed v128) (local $uInGreen v128) (local $vInGreen v128)
    (local $uInBlue v128) (local $round v128) (local $middle v128)
    (local $luma v128) (local $cb v128) (local $cr v128) (local $redBlue v128) (local $greenAlpha v128)
    (local $redGreen v128) (local $blueAlpha v128)

    (local.set $black (v128.load (i32.const 0)))
    (local.set $yGain (v128.load (i32.const 16)))
    (local.set $vInRed (v128.load (i32.const 32)))
    (local.set $uInGreen (v128.load (i32.const 48)))
    (local.set $vInGreen (v128.load (i32.const 64)))
    (local.set $uInBlue (v128.load (i32.const 80)))
    (local.set $round (i16x8.splat (i32.const 16)))
    (local.set $middle (i16x8.splat (i32.const 0x8000)))

    (loop $blocks
      (local.set $luma (i16x8.add (local.get $round) (i16x8.q15mulr_sat_s (local.get $yGain) (i16x8.shl
        (i16x8.sub (v128.load8x8_u (i32.add (local.get $y) (local.get $at))) (local.get $black)) (i32.const 7)))))
      (local.set $cb (v128.xor (local.get $middle)
        (i16x8.shl (v128.load8x8_u (i32.add (local.get $u) (local.get $at))) (i32.const 8))))
      (local.set $cr (v128.xor (local.get $middle)
        (i16x8.shl (v128.load8x8_u (i32.add (local.get $v) (local.get $at))) (i32.const 8))))

      (local.set $redBlue (i8x16.narrow_i16x8_u
        (i16x8.shr_s (i16x8.add (local.get $luma) (i16x8.q15mulr_sat_s (local.get $cr) (local.get $vInRed))) (i32.const 5))
        (i16x8.shr_s (i16x8.add (local.get $luma) (i16x8.q15mulr_sat_s (local.get $cb) (local.get $uInBlue))) (i32.const 5))))
      (local.set $greenAlpha (i8x16.narrow_i16x8_u
        (i16x8.shr_s (i16x8.add (local.get $luma) (i16x8.add
          (i16x8.q15mulr_sat_s (local.get $cb) (local.get $uInGreen))
          (i16x8.q15mulr_sat_s (local.get $cr) (local.get $vInGreen)))) (i32.const 5))
        (v128.load8x8_u (i32.add (local.get $a) (local.get $at)))))

      (local.set $redGreen (i8x16.shuffle 0 16 1 17 2 18 3 19 4 20 5 21 6 22 7 23 (local.get $redBlue) (local.get $greenAlpha)))
      (local.set $blueAlpha (i8x16.shuffle 8 24 9 25 10 26 11 27 12 28 13 29 14 30 15 31 (local.get $redBlue) (local.get $greenAlpha)))
      (v128.store (local.get $to)
        (i8x16.shuffle 0 1 16 17 2 3 18 19 4 5 20 21 6 7 22 23 (local.get $redGreen) (local.get $blueAlpha)))
      (v128.store offset=16 (local.get $to)
        (i8x16.shuffle 8 9 24 25 10 11 26 27 12 13 28 29 14 15 30 31 (local.get $redGreen) (local.get $blueAlpha)))

      (local.set $to (i32.add (local.get $to) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $count))))))
