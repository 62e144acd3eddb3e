/* For tests only. Wine 8 lacks bcryptprimitives.dll, which Windows has and Rust's standard library calls. */

#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
