"""What the numerical kernels share."""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_FromStringAndSize


cdef extern from *:
    """
    #if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
    #define LIPSOL_CLONED __attribute__((target_clones("arch=x86-64-v3", "default")))
    #else
    #define LIPSOL_CLONED
    #endif
    #if defined(__GNUC__)
    #define LIPSOL_INLINED __attribute__((always_inline))
    #else
    #define LIPSOL_INLINED
    #endif
    """
    # Cython has no syntax for attributes, so they ride on the return type, which is void.
    # A `vectorized` function is compiled with and without AVX2, and the loader picks for the processor.
    ctypedef void vectorized "LIPSOL_CLONED void"
    # An `inlined` one is compiled anew inside each caller, for its processor and its constant arguments.
    ctypedef void inlined "LIPSOL_INLINED void"


cdef inline double* doubles(object vector, Py_ssize_t size) except? NULL:
    """The entries of a vector that the caller keeps alive, at a tenth of the cost of a memoryview."""
    cdef Py_buffer view
    PyObject_GetBuffer(vector, &view, PyBUF_C_CONTIGUOUS)
    cdef double* entries = <double*> view.buf
    cdef bint fits = view.itemsize == sizeof(double) and view.len == size * view.itemsize
    PyBuffer_Release(&view)
    if not fits:
        raise ValueError(f"expected a vector of {size} doubles")
    return entries


cdef inline void* allocate(list owner, Py_ssize_t size) except NULL:
    """Uninitialised memory that lives as long as the list does."""
    block = PyByteArray_FromStringAndSize(NULL, size)
    owner.append(block)
    return PyByteArray_AS_STRING(block)
