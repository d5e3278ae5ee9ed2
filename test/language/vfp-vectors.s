; options: -cpu 5TE -fpu vfpv2
; Vector notation is checked, and changes no bit.
        AREA    code, CODE
gain    SN      17
        FMULS   s9<3>, s17<3>, s25<3>   ;! A9217E VFPASSERT VECTOR
        VFPASSERT VECTOR<3:2>
        FMULS   s9<3:2>, gain<>, s25<>  ;= EE684AAC
        FMULS   s9<>, s17<>, s1         ;= EE684AA0
        FMULS   s1, s17, s25            ;= EE680AAC
        FMULS   s9, s17, s25            ;! A9217E needs <>
        FMULS   s9<3>, s17<3>, s1       ;! A9217E must agree
        FMULS   s1<>, s17<>, s25<>      ;! A9217E always a scalar
        FMULS   s9<>, s17<>, s1<>       ;! A9217E always a scalar
        FMULS   s9<>, s17, s25<>        ;! A9217E only the last
        FMULD   d5<>, d9<>, d1          ;! A9217E wrap around
        FCMPS   s9<>, s17<>             ;! A9217E always scalar
        FLDS    s9<>, [r2]              ;! A9217E always scalar
        FMRS    r2, s9<>                ;! A9217E always scalar
        VFPASSERT VECTOR<9>             ;! A9117E
        VFPASSERT SCALAR
        FNEGS   s9<1>, s17<1>           ;! A9217E
        FLDMIAS r2, {s3, s5}            ;! A9212E consecutive
        END
