; Sizes and IT blocks, which armasm chooses by itself.
        PRESERVE8
        IMPORT  elsewhere
        EXPORT  handler
        EXPORT  spare [WEAK]
        AREA    |.text|, CODE, READONLY
handler PROC
        STMFD   sp!, {r4, lr}
        FRAME PUSH {r4, lr}
        CMP     r0, #0
        MOVEQ   r0, #1
        ADDNE   r0, r0, r1
        LDREQ   r1, =0x40021000
        BLHS    elsewhere
        ADRLT   r0, {PC} + 8
        ITE     GT
        MOVGT   r0, #2
        SUBLE   r0, #-1
        ADDS    r1, r1, #1
        ADD     r2, r2, #-10
        ADD     r2, #4095
        MUL     r1, r0
        MOV     r0, r1, LSL #2
        MOVS.W  r0, #1
        LDR     r5, =5
        LDR     r0, =2010
        MOV32   r3, table
        MOV32   r3, 0x12345678
        MOVW    r3, #:LOWER16: elsewhere
        ADRL    r6, distant
        ADR     r0, table
        LDR     r0, table + 4
        MOV     r2, #end - table
        CBZ     r0, later
        B       later
        BEQ     handler
        B       elsewhere
        B.W     later
        B       spare
        VLDR.F32 s0, =2
        VLDR.F32 s1, =3.14159
        VMOV.F32 s2, #1
        VADD.F  s0, s1
        MSR     BASEPRI, r0
        CPSID   I
        TBB     [pc, r0]
cases   DCB     (later - cases) / 2, (spare - cases) / 2, (handler2 - cases) / 2
later   LDR     r0, =%F2
2       LDMFD   sp!, {r4, pc}
        ENDP
spare   B       .
handler2
        NOP
        LTORG
table   DCD     handler, later, spare
end     SPACE   5000
distant BX      lr
        AREA    |.init_array|, DATA, READONLY, INIT_ARRAY
        DCD     handler
        AREA    grouped, CODE, COMGROUP=once, CODEALIGN
        NOP
        ALIGN   4
        REQUIRE elsewhere
        DCD     elsewhere
        RELOC   38
        END
