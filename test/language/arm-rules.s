; options: -cpu XScale
; What ADS forbids is an error, and what it calls unpredictable is a warning.
        AREA    code, CODE
        LDR     r3, [r3, #8]!           ;! A9205E also transferred
        STRBT   r3, [r3]                ;! A9205E also transferred
        LDR     r3, [pc], #4            ;! A9205E pc is written back
        LDR     r3, [r4, pc]            ;! A9201E
        LDRT    r3, [r4, #4]            ;! A9204E post-indexed
        LDRT    pc, [r4]                ;! A9201E
        LDRSH   pc, [r4]                ;! A9201E
        LDR     r3, [r4], r4            ;= E6943004 ;! A9206W also the index
        LDRD    r5, [r0]                ;! A9201E even
        LDRD    r4, [r0, r5]            ;! A9205E index is also loaded
        STRD    r4, [r5, #8]!           ;! A9205E
        LDMIA   pc, {r3}                ;! A9201E
        LDMIA   r2!, {r2, r3}           ;= E8B2000C ;! A9206W
        STMIA   r2!, {r2, r3}           ;= E8A2000C
        STMIA   r3!, {r2, r3}           ;= E8A3000C ;! A9206W
        STMIA   r0!, {sp}^              ;= E8E02000 ;! A9206W user-mode
        SWP     r2, r3, [r2]            ;! A9205E
        ADD     r2, pc, r3, LSL r4      ;! A9201E
        MUL     r2, r2, r3              ;! A9205E before ARMv6
        UMULL   r2, r2, r3, r4          ;! A9205E both destinations
        SMLALBB r2, r2, r3, r4          ;= E1422483 ;! A9206W both destinations
        MRRC    p6, 1, r2, r2, c3       ;= EC522613 ;! A9206W both destinations
        BLXNE   .                       ;! A9207E
        CDP2NE  p6, 1, c1, c2, c3       ;! A9207E
        NOPNE                           ;! A9207E
        MSR     SCTLR, r0               ;! A9301E ARMv7

        MAP     0x10, r9
near    FIELD   0x1224
far     FIELD   4
        ADR     r2, near                ;= E2892010
        ADR     r2, far                 ;! A9223E ADRL
        LDRH    r2, later               ;= E1D820B6
        MAP     6, r8
later   FIELD   2

        CODE16
        CMP     r2, pc                  ;= 457A
        MUL     r2, r2                  ;= 4352 ;! A9206W
        LDMIA   r2!, {r2, r3}           ;= CA0C
        STMIA   r3!, {r2, r3}           ;= C30C ;! A9206W
        LDMIA   r2, {r3, r4}            ;! A9212E needs a !
        ADDNE   r2, r3                  ;! A9207E only B
        ADRL    r2, .                   ;! A9210E
        LDR     r9, =1                  ;! A9201E r0-r7
        STR     r2, [sp, #1024]         ;! A9117E 0 to 1020
        LDR     r2, [pc, #6]            ;! A9203E multiple of 4
        STRH    r2, [sp, #4]            ;! A9201E r0-r7
        END
