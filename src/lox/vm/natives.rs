//! What the native functions do.

use std::time::SystemTime;

use super::error::{Fault, RuntimeErrorKind};
use super::heap::Strings;
use super::{Host, Outcome, Vm};
use crate::lox::bytecode::{Number, Register, Value};
use crate::lox::native::Native;

/// The function that a value tagged as native stands for.
pub(super) fn native(value: Value) -> Native {
    Native::ALL[value.index()]
}

impl Vm {
    /// The count of arguments has been checked. Returns an outcome if the call ends the program.
    pub(super) fn call_native(
        &mut self,
        native: Native,
        frame: Register,
        host: &mut Host<'_>,
    ) -> Result<Option<Outcome>, Fault> {
        let argument = Register::FIRST_ARGUMENT.within(frame);
        let result = match native {
            Native::Clock => {
                let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
                Value::number(now.as_secs_f64())
            }
            Native::Getc => {
                let read = host.read_char(|| self.poll())?;
                Value::number(read.map_or(-1.0, |c| u32::from(c).into()))
            }
            Native::Chr => self.chr(self.get(argument))?,
            Native::Exit => {
                let code = self.get(argument);
                let code =
                    whole(code).ok_or_else(|| self.bad_argument(native, "a whole number", code))?;
                return Ok(Some(Outcome::Exited(code as u8)));
            }
            Native::PrintError => {
                host.print_error(self.show(self.get(argument)))?;
                Value::NIL
            }
        };
        self.set(frame, result);
        Ok(None)
    }

    fn chr(&mut self, code: Value) -> Result<Value, Fault> {
        let Some(c) = whole(code).and_then(|code| char::from_u32(code.try_into().ok()?)) else {
            return Err(self.bad_argument(Native::Chr, "the code point of a character", code));
        };
        self.reserve(Strings::TEXT_BYTES)?;
        Ok(self.heap.strings.character(c))
    }

    #[cold]
    fn bad_argument(&self, native: Native, wanted: &str, argument: Value) -> Fault {
        let found = match argument.as_number() {
            Some(number) => Number(number).to_string(),
            None => self.describe(argument),
        };
        let message = format!("`{}` needs {wanted}, but got {found}", native.name());
        Fault::new(RuntimeErrorKind::InvalidOperand, message)
    }
}

fn whole(value: Value) -> Option<i64> {
    let whole = value.float() as i64;
    (whole as f64 == value.float()).then_some(whole)
}
