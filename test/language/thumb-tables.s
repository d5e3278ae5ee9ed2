; options: --cpu=Cortex-M3
        AREA    code, CODE, CODEALIGN
        TBB     [pc, r0]                ;= E8DF F000
table   DCB     (one - table) / 2, (two - table) / 2 ;= 01 02
one     CBZ     r0, out                 ;= B118
two     MOV32   r1, 0x12345678          ;= F245 6178 F2C1 2134
out     BX      lr                      ;= 4770
        ALIGN                           ;= BF00
        DCI.W   0xF3AF8000              ;= F3AF 8000
        END
