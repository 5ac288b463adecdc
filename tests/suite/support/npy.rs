//! Files in NumPy's `.npy` format.

/// The file for these `elements`, with a type such as `<f8` and a shape such as `(3, 2)`.
pub fn npy(kind: &str, shape: &str, by_column: bool, version: u8, elements: &[u8]) -> Vec<u8> {
    let order = if by_column { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': {shape}, }}\n");
    let length = header.len().to_le_bytes();
    let length = &length[..if version == 1 { 2 } else { 4 }];
    [b"\x93NUMPY", &[version, 0][..], length, header.as_bytes(), elements].concat()
}
