//! Long results, rendered in pieces on all threads while the earlier pieces are written. The
//! buffers are used again, since fresh memory costs more than the rendering does.

use std::io::{self, Write};

use rayon::prelude::*;

/// How many pieces are rendered at a time.
const ROUND: usize = 4;

/// Writes what `render` appends for each part, in the order of the parts.
pub fn write<P: Sync>(
    parts: &[P],
    sink: &mut (dyn Write + Send),
    render: impl Fn(&P, &mut String) + Sync,
) -> io::Result<()> {
    let mut flush = |pieces: &mut [String]| {
        for piece in pieces {
            sink.write_all(piece.as_bytes())?;
            piece.clear();
        }
        io::Result::Ok(())
    };
    let (mut ready, mut next) = (vec![String::new(); ROUND], vec![String::new(); ROUND]);
    for round in parts.chunks(ROUND) {
        let pieces = round.par_iter().zip(&mut next);
        let fill = || pieces.for_each(|(part, piece)| render(part, piece));
        rayon::join(|| flush(&mut ready), fill).0?;
        std::mem::swap(&mut ready, &mut next);
    }
    flush(&mut ready)
}

#[cfg(test)]
mod tests {
    #[test]
    fn pieces_come_in_order_whatever_the_last_round_holds() {
        for count in 0..20 {
            let parts: Vec<_> = (0..count).map(|part| format!("{part},")).collect();
            let mut written = Vec::new();
            super::write(&parts, &mut written, |part, piece| piece.push_str(part)).unwrap();
            assert_eq!(written, parts.concat().as_bytes());
        }
    }
}
