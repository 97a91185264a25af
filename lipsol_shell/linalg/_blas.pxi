# SciPy's dgemm, found when the module loads. So SciPy need not be there while the kernels are built.
# Uses no sibling. Changes only `dgemm`, once.

from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer

from scipy.linalg import cython_blas

ctypedef void (*Gemm)(
    const char*, const char*, int*, int*, int*, double*, double*, int*, double*, int*, double*, double*, int*
) noexcept nogil


cdef Gemm exported_dgemm() except NULL:
    capsule = cython_blas.__pyx_capi__["dgemm"]
    cdef const char* signature = PyCapsule_GetName(capsule)
    if not signature.decode().startswith("void (char *, char *, int *, int *, int *, "):
        raise ImportError("LIPSOL needs a SciPy whose BLAS takes 32-bit integers")
    return <Gemm> PyCapsule_GetPointer(capsule, signature)


cdef Gemm dgemm = exported_dgemm()
