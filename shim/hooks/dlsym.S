/*
 * dlsym(handle, name): asks dlsym_route which function should answer, and jumps there.
 *
 * What RTLD_NEXT and RTLD_DEFAULT find depends on the calling object, which libc's dlsym tells from
 * its return address. Only a jump leaves the program's return address in place, and C cannot
 * promise to compile a call as a jump.
 */
#if defined(__x86_64__) || defined(__i386__)
#include <cet.h>
#endif

    .text
    .globl dlsym
    .type dlsym, %function
    .hidden dlsym_route
    .p2align 4
dlsym:
    .cfi_startproc
#if defined(__x86_64__)
    _CET_ENDBR
    mov (%rsp), %rdx
    sub $24, %rsp
    .cfi_adjust_cfa_offset 24
    mov %rdi, (%rsp)
    mov %rsi, 8(%rsp)
    call dlsym_route
    mov (%rsp), %rdi
    mov 8(%rsp), %rsi
    add $24, %rsp
    .cfi_adjust_cfa_offset -24
    jmp *%rax
#elif defined(__i386__)
    _CET_ENDBR
    pushl (%esp)   /* the return address */
    .cfi_adjust_cfa_offset 4
    pushl 12(%esp) /* name */
    .cfi_adjust_cfa_offset 4
    pushl 12(%esp) /* handle */
    .cfi_adjust_cfa_offset 4
    call dlsym_route
    add $12, %esp
    .cfi_adjust_cfa_offset -12
    jmp *%eax
#elif defined(__aarch64__)
    hint #34 /* bti c */
    mov x2, x30
    hint #25 /* paciasp */
    .cfi_negate_ra_state
    stp x29, x30, [sp, #-32]!
    .cfi_adjust_cfa_offset 32
    .cfi_rel_offset x29, 0
    .cfi_rel_offset x30, 8
    mov x29, sp
    stp x0, x1, [sp, #16]
    bl dlsym_route
    mov x16, x0
    ldp x0, x1, [sp, #16]
    ldp x29, x30, [sp], #32
    .cfi_adjust_cfa_offset -32
    .cfi_restore x29
    .cfi_restore x30
    hint #29 /* autiasp */
    .cfi_negate_ra_state
    br x16
#endif
    .cfi_endproc
    .size dlsym, . - dlsym

    .section .note.GNU-stack, "", %progbits

/* The linker marks the library for BTI, PAC and GCS only if every object is so marked. */
#if defined(__ARM_FEATURE_BTI_DEFAULT) || defined(__ARM_FEATURE_PAC_DEFAULT)
    .section .note.gnu.property, "a"
    .p2align 3
    .long 4, 16, 5 /* the sizes of the name and of the property; NT_GNU_PROPERTY_TYPE_0 */
    .asciz "GNU"
    /* GNU_PROPERTY_AARCH64_FEATURE_1_AND, its size, the bits for BTI, PAC and GCS, and padding. */
    .long 0xc0000000, 4, 7, 0
#endif
