//! What to tell the owner of a packet capture in which no job was found.

use pcap_parser::Linktype;

use crate::Error;

pub(super) const CAPTURE_AGAIN: &str =
    "capture the job again with: tcpdump -s 0 -w job.pcap tcp port 9100";

const USB: &str = "this is a capture of USB, which is not read; take the job out of it with: \
    tshark -r FILE -Y \"usb.transfer_type == 3 && usb.endpoint_address.direction == 0\" \
    -T fields -e usb.capdata > job.hex; or print to a file instead (on Windows, choose the port \
    FILE: in the printer's properties)";

pub(super) const BLUETOOTH: &str = "this is a capture of Bluetooth, which is not read; take the \
    job out of it with: tshark -r FILE -Y \"btspp && hci_h4.direction == 0\" \
    -T fields -e btspp.data > job.hex; or log the bytes as hex in your app";

/// The link types of FreeBSD, Linux (two), USBPcap, macOS and hardware sniffers.
const USB_LINKS: [i32; 9] = [186, 189, 220, 249, 266, 288, 293, 294, 295];

const BLUETOOTH_LINKS: [i32; 3] = [187, 201, 254];

/// The error for a file that has packets of an `unknown_link`, or is `damaged_at` some byte.
pub(super) fn no_job(unknown_link: Option<Linktype>, damaged_at: Option<usize>) -> Error {
    let cause = match (unknown_link, damaged_at) {
        (Some(Linktype(link)), _) if USB_LINKS.contains(&link) => return Error::new(USB),
        (Some(Linktype(link)), _) if BLUETOOTH_LINKS.contains(&link) => {
            return Error::new(BLUETOOTH);
        }
        (Some(Linktype(link)), _) => format!(
            "the packets have link type {link}, and only TCP over Ethernet, loopback or IP is read"
        ),
        (None, Some(at)) => format!("the packet capture is cut off or damaged at byte {at}"),
        (None, None) => "no TCP connection in the packet capture carries a print job".to_owned(),
    };
    Error::new(format!("{cause}; {CAPTURE_AGAIN}"))
}
