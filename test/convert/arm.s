; The old syntax of ARM and Thumb state, pools, and what reaches into other areas.
count   RN      4
add     RN      r5
fpscr_2 RN      r6
saved   RLIST   {r4-r6, lr}
mmu     CP      15
control CN      1
        MAP     0, r9
        FIELD   8
total   FIELD   4
        IMPORT  |Image$$RW$$Base|
        IMPORT  optional [WEAK]
        IMPORT  unused
        IMPORT  |odd name|
        EXPORT  start
        EXPORT  |1st|
        EXPORT  SIZE
        EXPORTAS inside, outside
        EXPORT  inside
        COMMON  shared, 16, 8
        AREA    start, CODE, READONLY
start   ROUT
        STMFD   sp!, saved
        LDREQB  count, [add, #-1]!
        ADDNES  r0, r1, r2, ASL #2
        LDMNEED r0, {r3, r1}
        TEQS    r0, #1
        MOV     r0, #0x4C000000
        MOV     r1, #SIZE
        LDR     r2, [r1, #SIZE - 4]
        MSR     CPSR_flg, r0
        MRC     mmu, 0, pc, control, c0
        SWI     0x12
        LDRD    r0, [r2]
        LDR     r0, total
        ADR     r0, total
        ADRL    r1, far
        ADRL    r1, start
        ADRL    r0, thumb + 1
        BLX     thumb
        BL      optional
        BLEQ    |odd name|
        BL      0x1000
        LDR     r0, word
        ADR     r0, word
        ADRL    r0, word
        LDR     r0, =0x12345678
        LDR     r1, =word
        LDR     r2, =0x12345678
        LDR     r3, =word
        LDR     r4, =SIZE
        LDR     r5, =|Image$$RW$$Base| + 4
        LDR     r6, =%F1
        LDR     r7, =0xFF
        FLDS    s0, =1.25
        FLDD    d1, =0.1
        FMACSNE s0, s1, s2
        FCMPEZD d0
        FMSTAT
        FTOSIZD s0, d1
        FSTMFDD sp!, {d8-d9}
        FMRDH   r0, d2
1       LTORG
|1st|   LDR     r0, =0x12345678
inside  B       %B1
        DCB     "odd"
        NOP
        SPACE   0x1200
far     DCI     0xE1A01001
        CODE16
thumb   MOV     r0, r1
        ADD     r0, #1
        ADD     r0, r1, #-2
        MOV     r8, r0
        MUL     r0, r1
        NEG     r0, r1
        LDR     r0, =5
        LDR     r1, =thumb
        LDR     r2, pair + 4
        BEQ     thumb
        BL      start
        ALIGN
pair    DCD     shared, thumb, far - start, optional - {PC}
        CODE32
        BX      lr
        AREA    variables, DATA
        DCD     0
word    DCDO    shared
        DCB     1
        AREA    zeros, NOINIT, ALIGN=3
        SPACE   5
SIZE    EQU     16
        END
