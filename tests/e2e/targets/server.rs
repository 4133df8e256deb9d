//! An HTTP server on loopback, whose replies a test writes byte by byte.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

#[derive(Clone)]
pub struct Request {
    /// The request line and the headers.
    pub head: String,
    pub input: i64,
    /// How many requests had this input before.
    pub earlier: usize,
    pub connection: usize,
    pub arrival: Instant,
}

pub struct Server {
    pub url: String,
    requests: Arc<Mutex<Vec<Request>>>,
}

impl Server {
    /// A connection ends after an empty reply, or one that says `Connection: close`.
    pub fn start(handle: impl Fn(&Request) -> String + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let server = Self { url, requests: Arc::default() };
        let (handle, requests) = (Arc::new(handle), server.requests.clone());
        thread::spawn(move || {
            for (connection, stream) in listener.incoming().flatten().enumerate() {
                let (handle, requests) = (handle.clone(), requests.clone());
                thread::spawn(move || serve(&stream, connection, &requests, &*handle));
            }
        });
        server
    }

    /// Doubles every number but 7.
    pub fn at_seven(mishap: impl Fn(&Request) -> String + Send + Sync + 'static) -> Self {
        Self::start(
            move |request| if request.input == 7 { mishap(request) } else { double(request) },
        )
    }

    pub fn requests(&self) -> Vec<Request> {
        self.requests.lock().unwrap().clone()
    }

    pub fn sevens(&self) -> Vec<Request> {
        self.requests().into_iter().filter(|request| request.input == 7).collect()
    }
}

/// `status` may go on with lines of headers.
pub fn reply(status: &str, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

pub fn double(request: &Request) -> String {
    reply("200 OK", &(2 * request.input).to_string())
}

fn serve(
    mut stream: &TcpStream,
    connection: usize,
    requests: &Mutex<Vec<Request>>,
    handle: &dyn Fn(&Request) -> String,
) -> Option<()> {
    let mut reader = BufReader::new(stream);
    loop {
        let (head, input) = read_request(&mut reader)?;
        let mut requests = requests.lock().unwrap();
        let earlier = requests.iter().filter(|request| request.input == input).count();
        let request = Request { head, input, earlier, connection, arrival: Instant::now() };
        requests.push(request.clone());
        drop(requests);

        let reply = handle(&request);
        stream.write_all(reply.as_bytes()).ok()?;
        if reply.is_empty() || reply.contains("Connection: close") {
            return Some(());
        }
    }
}

pub fn read_request(reader: &mut impl BufRead) -> Option<(String, i64)> {
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") {
        reader.read_line(&mut head).ok().filter(|&count| count > 0)?;
    }
    let length = head.lines().find_map(|line| line.strip_prefix("content-length: "))?;
    let mut body = String::new();
    reader.take(length.parse().ok()?).read_to_string(&mut body).ok()?;
    Some((head, body.parse().ok()?))
}
