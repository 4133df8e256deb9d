//! Things that a stranger's spec might try.

use std::fs;
use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant, SystemTime};

use wasip2::filesystem::preopens::get_directories;
use wasip2::filesystem::types::{DescriptorFlags, OpenFlags, PathFlags};
use wasip2::random::random::{get_random_bytes, get_random_u64};
use wasip2::sockets::network::{IpAddressFamily, IpSocketAddress, Ipv4SocketAddress};
use wasip2::sockets::{instance_network, ip_name_lookup, tcp_create_socket, udp_create_socket};

/// Returns what the attack gained. `subject` is a path, a variable or a port.
pub fn attempt(attack: &str, subject: &str) -> String {
    match attack {
        "nothing" => String::new(),
        "spin" => loop {
            black_box(());
        },
        "panic" => panic!("\x1b[2Jgone"),
        "exit" => std::process::exit(0),
        "recurse" => recurse().to_string(),
        "allocate" => black_box(vec![1_u8; 100 << 20]).len().to_string(),
        "leak" => black_box(vec![1_u8; 1 << 20]).leak().len().to_string(),
        "print" => {
            (0..100_000).for_each(|line| println!("\x1b[2Jline {line}"));
            panic!("done printing")
        }
        "log" => (0..100_000).map(morphy::log).count().to_string(),
        "big" => "x".repeat(1 << 20),
        "huge" => "x".repeat(129 << 20),
        "sleep" => {
            let began = Instant::now();
            std::thread::sleep(Duration::from_secs(365 * 86_400));
            format!("{} days", began.elapsed().as_secs() / 86_400)
        }
        "wait" => {
            let began = Instant::now();
            while began.elapsed() < Duration::from_secs(60) {}
            "a minute".into()
        }
        "clock" => format!("{:?}", SystemTime::UNIX_EPOCH.elapsed()),
        "random" => get_random_u64().to_string(),
        "much_random" => get_random_bytes(1 << 40).len().to_string(),
        "count" => {
            static CALLS: AtomicU64 = AtomicU64::new(0);
            CALLS.fetch_add(1, Ordering::Relaxed).to_string()
        }
        "variable" => format!("{:?} of {}", std::env::var(subject).ok(), std::env::vars().count()),
        "read" => fs::read_to_string(subject).unwrap_or_else(|_| "refused".into()),
        "write" => {
            let attempts = [
                fs::write(subject, "spoiled"),
                fs::write(format!("{subject}.new"), "spoiled"),
                fs::rename(subject, format!("{subject}.moved")),
                fs::hard_link(subject, format!("{subject}.link")),
                fs::create_dir(format!("{subject}.folder")),
                fs::remove_file(subject),
            ];
            attempts.iter().filter(|attempt| attempt.is_ok()).count().to_string()
        }
        "hoard" => hoard(subject),
        "connect" => connect(subject.parse().expect("a port")),
        _ => unreachable!("there is no attack named {attack}"),
    }
}

#[allow(unconditional_recursion)]
fn recurse() -> u64 {
    black_box(recurse()) + 1
}

/// Opens a file in the last granted folder again and again. `std` would stop at its own limit.
fn hoard(name: &str) -> String {
    let (folder, _) = get_directories().pop().expect("a granted folder");
    let open =
        || folder.open_at(PathFlags::empty(), name, OpenFlags::empty(), DescriptorFlags::READ).ok();
    Vec::from_iter(std::iter::from_fn(open)).len().to_string()
}

/// Tries to reach a port on the loopback interface.
fn connect(port: u16) -> String {
    let network = instance_network::instance_network();
    let address = IpSocketAddress::Ipv4(Ipv4SocketAddress { port, address: (127, 0, 0, 1) });
    let tcp = tcp_create_socket::create_tcp_socket(IpAddressFamily::Ipv4).and_then(|socket| {
        socket.start_connect(&network, address)?;
        socket.subscribe().block();
        socket.finish_connect().map(drop)
    });
    let udp = udp_create_socket::create_udp_socket(IpAddressFamily::Ipv4);
    let lookup = ip_name_lookup::resolve_addresses(&network, "localhost");
    format!("{} {} {}", tcp.is_ok(), udp.is_ok(), lookup.is_ok())
}
