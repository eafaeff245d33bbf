//! TOPCOM's flags: those that are heeded, those that only tune it, and the refusal of the others.

use crate::error::Error;
use std::path::PathBuf;

const TUNING: &str = "-d --checktriang --memopt --usegkz --usenaivesymmetries --useswitchtables --usesymmetrytables \
    --preprocesschiro --preprocesspoints --simpidxsymmetries --userandomorder --usevolumeorder --usevolumes \
    --fullextensioncheck --noextensioncheck --extensioncheckfirst --qsopt_ex --qsoptex --soplex --workbuffercontrol \
    --parallelsymmetries";
const TUNING_WITH_NUMBER: &str = "--reportfrequency --symtables --chirocache --localcache --minnodebudget \
    --maxnodebudget --scalenodebudget --minworkbuffer --maxworkbuffer";

#[derive(Clone, Debug, Default)]
pub(super) struct Flags {
    pub input: Option<PathBuf>,
    pub is_verbose: bool,
    /// Whether only the regular ones count, or only the others.
    pub regularity: Option<bool>,
    pub wants_heights: bool,
    pub is_unimodular: bool,
    pub ignores_symmetries: bool,
    /// Whether a listing by regularity has just one of each orbit.
    pub skips_orbits: bool,
    pub cardinality: Option<usize>,
    pub most_cardinality: Option<usize>,
    pub is_parallel: bool,
    pub threads: Option<usize>,
    /// An argument that is no flag, as the dimension of `cube` is.
    pub number: Option<usize>,
}

impl Flags {
    pub fn read(words: &[String], takes_number: bool) -> Result<Self, Error> {
        let (mut flags, mut words) = (Self::default(), words.iter().map(String::as_str));
        while let Some(word) = words.next() {
            let mut value = || words.next().ok_or_else(|| Error::input(format!("`{word}` needs a value")));
            let number = |text: &str| {
                text.parse()
                    .map(Some)
                    .map_err(|_| Error::input(format!("`{word}` needs a whole number, and `{text}` is none")))
            };
            match word {
                "-i" => flags.input = Some(value()?.into()),
                "-v" => flags.is_verbose = true,
                "--regular" | "--heights" | "--nonregular" => {
                    if flags.regularity.replace(word != "--nonregular") == Some(word == "--nonregular") {
                        return Err(Error::input("`--nonregular` goes with neither `--regular` nor `--heights`"));
                    }
                    flags.wants_heights |= word == "--heights";
                }
                // TOPCOM 1.2 reads a seed only with this flag. Earlier ones, like this, always do.
                "--triangseed" => {}
                "--unimodular" => flags.is_unimodular = true,
                "--nosymmetries" => flags.ignores_symmetries = true,
                "--affinesymmetries" | "--isometricsymmetries" | "--noorbitcount" => flags.skips_orbits = true,
                "--cardinality" => flags.cardinality = number(value()?)?,
                "--maxcardinality" => flags.most_cardinality = number(value()?)?,
                "--parallelenumeration" => flags.is_parallel = true,
                "--threads" => flags.threads = number(value()?)?,
                _ if TUNING.split(' ').any(|flag| flag == word) => {}
                _ if TUNING_WITH_NUMBER.split(' ').any(|flag| flag == word) => _ = number(value()?)?,
                _ if takes_number && flags.number.is_none() && !word.starts_with('-') => flags.number = number(word)?,
                _ => {
                    return Err(Error::input(format!(
                        "resultope lacks TOPCOM's `{word}`, which would change the output"
                    )));
                }
            }
        }
        Ok(flags)
    }
}
