        AREA    code, CODE
        MACRO
$label  BYTES   $first, $second=7, $third
$label  DCB     $first, 0$second
        IF "$third" = ""
        MEXIT
        ENDIF
        DCB     $third
        MEND
one     BYTES   1                       ;= 01 00
        BYTES   1, |                    ;= 01 07
        BYTES   "1, 2", , 3             ;= 01 02 00 03
        ASSERT  . - one = 8

        MACRO
        DOWN    $n
        IF      $n > 0
        DCB     $n
        DOWN    $n - 1
        ENDIF
        MEND
        DOWN    4                       ;= 04 03 02 01

        MACRO
        MAKER   $name, $value
        MACRO
        $name   $extra
        DCB     $value, $extra
        MEND
        MEND
        MAKER   MADE, 5
        MADE    6                       ;= 05 06

        GBLA    shared
        MACRO
        HIDE
        LCLS    shared
shared  SETS    "s"
        DCB     shared
        MEND
        HIDE                            ;= 73
        DCB     shared                  ;= 00

; ADS had no PUSH in ARM state, and no THUMB directive.
        MACRO
        PUSH    $register
        STR     $register, [sp, #-8]!
        MEND
        PUSH    r1                      ;= E52D1008
        MACRO
        THUMB
        DCD     1
        MEND
        THUMB                           ;= 00000001
        MACRO
        NOP                             ;! A1480W
        MEND
        NOP                             ;= E1A00000
        MACRO
        Return$cond
        MOV$cond pc, lr
        MEND
        ReturnNE                        ;= 11A0F00E
        Return                          ;= E1A0F00E
        END
