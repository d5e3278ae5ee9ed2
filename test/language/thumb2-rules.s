; options: --cpu=Cortex-M4.fp
; Registers that the architecture calls unpredictable.
        AREA    code, CODE
        LDRD    r2, r3, [pc, #8]        ;= E9DF 2302
        NOP
        LDRD    r2, r3, [pc, #8]        ;= E9DF 2302 ;! A9206W multiple of 4
        LDRD    r2, r2, [r4]            ;! A9205E both destinations
        STRD    r2, r3, [r3], #8        ;! A9205E also transferred
        STR     pc, [r2]                ;! A9201E
        STR     r2, [pc, #4]            ;! A9201E
        AND     sp, r2, #7              ;! A9201E
        ADD     sp, r2, #4              ;! A9205E another register
        ADD     sp, sp, r2, LSL #4      ;! A9205E shift
        PUSH    {r2, sp}                ;! A9212E
        POP     {r8, lr, pc}            ;! A9205E lr and pc
        LDM     r8!, {r2, r8}           ;! A9205E
        STREX   r2, r2, [r3]            ;! A9205E status
        TBB     [sp, r2]                ;! A9205E table
        STC     p3, c1, [pc, #8]        ;! A9201E
        LDC     p3, c1, [pc], {5}       ;! A9201E
        VSTR    s2, [pc, #8]            ;! A9201E
        VLDM    pc, {s2-s3}             ;! A9201E
        VMOV    s2, sp                  ;! A9201E
        VMRS    r2, FPEXC               ;! A9301E of this processor
        END
