; options: --cpu=Cortex-A9
        AREA    code, CODE
        MSR     MIDR, r2                ;! A9204E only be read
        MRS     r2, ICIALLU             ;! A9204E only be written
        SYS     DCISW                   ;! A9204E needs a register
        SYS     SCTLR, r2               ;! A9204E not an operation
real    DN      d3.F32
        VADD    real, real, d4.S16      ;! A9204E disagrees
        VADD    d3, d3, d4              ;! A9222E no data type
        VADDNE.I8 d3, d3, d4            ;! A9207E
        VMOV.I32 d3, #0x1234            ;! A9204E VLDR
        VMOV.I8 d3, #256                ;! A9204E does not fit
        VMOV2.I32 d3, #0x12345678       ;! A9204E VLDR
        VLD1.8  {d2, d3}, [r2], #8      ;! A9204E 16 bytes
        VLD1.8  {d2}, [r2@128]          ;! A9204E must be 64
        VLD1.16 q1[8], [r2]             ;! A9117E 0 to 7
        VLD2.16 {q0[1], q1[1]}, [r2]    ;! A9212E alone
        VMUL.I16 q0, q1, q4[0]          ;! A9201E d0-d7
        VZIP.8  d2, d2                  ;= F3B22182 ;! A9206W itself
        END
