; Macros and loops: some that GNU syntax can say, and some that it cannot.
BASE    EQU     0x40
        GBLA    turn
        GBLS    prefix
prefix  SETS    "item"

        MACRO
$name   SCALED  $value, $by=2
$name   DCD     $value * $by
        MEND

        MACRO
        MASKED  $value
        DCD     $value :AND: 0xF0
        MEND

        MACRO
        Leave$cond $register
        MOV$cond r0, $register
        BX$cond lr
        MEND

        MACRO
$name   SAY     $text, $ending
        DCB     "$text"
        IF      "$ending" = ""
        MEXIT
        ENDIF
$name   DCB     $ending
        MEND

        MACRO
        WAIT    $count
        MOV     r1, #$count
1       SUBS    r1, r1, #1
        BNE     %BT1
        MEND

        MACRO
        TWICE   $count, $operation
        WAIT    $count
        WAIT    $count + 1
        $operation r2, r2, #1
        MEND

        MACRO
        RAMP    $count
        LCLA    step
        WHILE   step < $count
        DCB     step
step    SETA    step + 1
        WEND
        MEND

        MACRO
        COUNTDOWN $from
        IF      $from > 0
        DCB     $from
        COUNTDOWN $from - 1
        ENDIF
        MEND

        MACRO
        DEFINER $name
        MACRO
        $name
        DCB     "$name"
        MEND
        MEND

        MACRO
        SAVE    $registers, $literal
        STMFD   sp!, {$registers}
        LDR     r0, =$literal
        MEND

        MACRO
        MOV2    $to, $from
        MOV     $to, $from
        MEND

        AREA    code, CODE
        TWICE   4, ADD
        TWICE   BASE, sub
        SAVE    "r4-r6, lr", 0x12345678
        SAVE    r0, first
        MOV2    r0, r1
        MOV2    r0, #BASE :OR: 1
        MOV2    r0, "r1, LSL #2"
        LeaveEQ r3
        Leave   r4
        B       %F1
        WAIT    9
1       NOP

        AREA    tables, DATA
first   SCALED  3, |
        SCALED  BASE + 1, 4
        SCALED  1 << 2, &10
        MASKED  0x1F + 1
        MASKED  BASE
        SAY     "one, two; three"
last    SAY     plain, 0
        RAMP    3
        RAMP    0
        COUNTDOWN 3
        DEFINER inner
        inner
        WHILE   turn < 3
        DCB     turn * 2
turn    SETA    turn + 1
        WEND
        WHILE   turn < 5
$prefix$turn DCB turn
turn    SETA    turn + 1
        WEND
        DCD     item00000004, last
        END
