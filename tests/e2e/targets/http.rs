//! `http://` and `https://`. Times have lower bounds only, which load cannot break.

use std::collections::HashSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::json;

use super::server::{Request, Server, double, read_request, reply};
use super::{Lab, NUMBERS, assert_all_pass, assert_fault, error_of_seven, numbers, wait_until};
use crate::support::{assert_mentions, counts, finish, root};

#[test]
fn json_is_posted_over_as_many_connections_as_the_concurrency() {
    let server = Server::start(double);
    assert_all_pass(&numbers(&format!("{}/predict?v=2", server.url), "--concurrency 3"));
    let requests = server.requests();
    assert_eq!(requests.len(), 40);
    assert!(HashSet::<_>::from_iter(requests.iter().map(|request| request.connection)).len() <= 3);
    assert_mentions(&requests[0].head, "POST /predict?v=2 HTTP/1.1");
    assert_mentions(&requests[0].head, "content-type: application/json");
}

#[test]
fn the_rate_holds_across_connections() {
    let (server, start) = (Server::start(double), Instant::now());
    assert_all_pass(&numbers(&server.url, "--rate 40/s --concurrency 8"));
    for (turn, request) in (0..).zip(server.requests()) {
        assert!(request.arrival - start >= turn * Duration::from_millis(25));
    }
}

#[test]
fn a_service_that_limits_its_rate_answers_every_case_in_the_end() {
    // It has 15 answers to give, and 15 more a second after it runs out.
    let quota = Mutex::new((15, None::<Instant>));
    let server = Server::start(move |request| {
        let (left, ran_out) = &mut *quota.lock().unwrap();
        if ran_out.take_if(|moment| moment.elapsed() >= Duration::from_secs(1)).is_some() {
            *left = 15;
        }
        if *left == 0 {
            ran_out.get_or_insert_with(Instant::now);
            return reply("429 Too Many Requests\r\nRetry-After: 1", "slow down");
        }
        *left -= 1;
        double(request)
    });
    assert_all_pass(&numbers(&server.url, "--concurrency 8 --retries 1"));
    // Twice it runs out, and each connection hears so at most once.
    assert!((42..=56).contains(&server.requests().len()), "{}", server.requests().len());
}

#[test]
fn retry_after_is_waited_for() {
    let server = Server::at_seven(|request| match request.earlier {
        0 => reply("503 Service Unavailable\r\nRetry-After: 1", ""),
        _ => double(request),
    });
    assert_all_pass(&numbers(&server.url, ""));
    let sevens = server.sevens();
    assert!(sevens[1].arrival - sevens[0].arrival >= Duration::from_secs(1));
}

#[test]
fn a_wait_of_years_ends_the_run() {
    let refusal = "429 Too Many Requests\r\nRetry-After: Fri, 31 Dec 9999 23:59:59 GMT";
    let server = Server::start(|_| reply(refusal, ""));
    numbers(&server.url, "").assert_refused(&["it asks for a wait of", "--cache"]);
}

#[test]
fn retries_back_off_and_are_bounded() {
    let server = Server::at_seven(|_| reply("500 Oops", "out of sevens"));
    let error = error_of_seven(&numbers(&server.url, "--retries 2"));
    assert_fault(&error, "error", "it answered 500 Internal Server Error");
    assert_eq!(error["printed"], "out of sevens");
    let [first, second, third] = &server.sevens()[..] else { panic!("it was not tried 3 times") };
    assert!(second.arrival - first.arrival >= Duration::from_millis(250));
    assert!(third.arrival - second.arrival >= Duration::from_millis(500));

    let server = Server::start(|_| reply("429 Too Many Requests", ""));
    assert_eq!(numbers(&server.url, "--retries 1 --set count=1").json(1)["errors"], 2);
    assert_eq!(server.requests().len(), 4);
}

#[test]
fn a_bad_reply_is_an_error_and_is_retried_only_if_that_may_help() {
    let elsewhere = Server::start(double);
    let redirect = format!("307 Temporary Redirect\r\nLocation: {}", elsewhere.url);
    let half = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 2\r\n\r\n1";
    for (bad, phrase, tries) in [
        (reply("422 No", "14"), "it answered 422", 1),
        (reply("200 OK", "NaN"), "but not in JSON", 1),
        (reply("200 OK", &"1".repeat(2000)), "its reply is over 1 KiB", 1),
        (reply(&redirect, "14"), "redirects are not followed", 1),
        ("14\r\n\r\n".into(), "not sound HTTP", 1),
        (half.into(), "the connection ended", 2),
        (String::new(), "the connection ended", 2),
    ] {
        let server = Server::at_seven(move |_| bad.clone());
        let error = error_of_seven(&numbers(&server.url, "--retries 1 --max-reply 1KiB"));
        assert_mentions(error["message"].as_str().unwrap(), phrase);
        assert_eq!(server.sevens().len(), tries, "{phrase}");
    }
    assert!(elsewhere.requests().is_empty());
}

fn never(_: &Request) -> String {
    loop {
        thread::park();
    }
}

#[test]
fn a_call_that_hangs_ends_at_the_timeout_or_an_interrupt() {
    let server = Server::at_seven(never);
    assert_eq!(error_of_seven(&numbers(&server.url, "--target-timeout 2s"))["kind"], "timeout");

    let (lab, server) = (Lab::new(), Server::at_seven(never));
    let morphy = lab.command(NUMBERS, &server.url).stdout(Stdio::piped()).spawn().unwrap();
    wait_until("7 is sent", || !server.sevens().is_empty());
    kill_process(Pid::from_child(&morphy), Signal::INT).unwrap();
    let summary: serde_json::Value =
        serde_json::from_slice(&morphy.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!((&summary["stopped"], &summary["errors"]), (&json!("interrupted"), &json!(0)));
}

#[test]
fn a_refused_connection_dooms_the_run_only_at_first_contact() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let answer_once = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        drop(listener);
        read_request(&mut BufReader::new(&stream)).unwrap();
        stream.write_all(reply("200 OK\r\nConnection: close", "0").as_bytes()).unwrap();
        stream
    });
    let summary = numbers(&url, "--concurrency 1 --retries 1").json(1);
    assert_eq!(counts(&summary, ["executions", "errors"]), [40, 39]);
    // While this is open, the port goes to no other server.
    let _connection = answer_once.join().unwrap();

    numbers(&url, "").assert_refused(&[&url, "cannot connect", "refused"]);
}

#[test]
fn secrets_reach_the_service_and_nothing_else_even_if_it_echoes_them() {
    let server = Server::start(|request| {
        let echo = format!("{} token-one pass/two query/three", request.head);
        match request.input {
            0 => reply("200 OK", &json!({ &echo: [echo] }).to_string().replace('-', r"\u002d")),
            1 => reply("400 No", &json!({ "error": echo }).to_string().replace('/', r"\/")),
            2 => reply("200 OK", &echo),
            _ => reply(&format!("500 {}", echo.replace("\r\n", " ")), &echo),
        }
    });
    let url = server.url.replace("//", "//me:pass%2Ftwo@") + "/v1?key=query%2Fthree";
    let lab = Lab::new();
    let arguments = "@faulty --set count=4 --datamorphisms none --metamorphisms none \
        --header-env X-Key=KEY --retries 0 --cache ~/cache --save ~/set --record ~/script";
    let finished = finish(lab.command(arguments, &url).env("KEY", "Bearer token-one\n"));
    assert_eq!(finished.json(1)["errors"], 3);
    assert_mentions(&finished.stderr, "outputs show as [secret]");

    let basic = "bWU6cGFzcy90d28=";
    for sent in ["x-key: Bearer token-one\r", basic, "/v1?key=query%2Fthree "] {
        assert_mentions(&server.requests()[0].head, sent);
    }
    let mut seen = finished.stdout + &finished.stderr;
    for file in fs::read_dir(lab.path("")).unwrap() {
        seen += &String::from_utf8_lossy(&fs::read(file.unwrap().path()).unwrap());
    }
    assert_mentions(&seen, "x-key: [secret]");
    for secret in ["token", "two", "three", basic] {
        assert!(!seen.contains(secret), "{secret} is in {seen}");
    }
}

#[test]
fn a_refusal_repeats_no_secret() {
    let server = Server::start(|request| reply("401 Who?", &request.head));
    let url = server.url.replace("//", "//me:hunter2@") + "/?key=hunter2";
    for (target, flags, phrase) in [
        (url.clone(), "", "it answered 401"),
        (url.replace("http", "htp"), "", "no known kind"),
        (url.replace("http://", ""), "", "no known kind"),
        (url.replace("http://me:", ""), "", "no known kind"),
        (url.replace("http://me:hunter2@", ""), "", "no known kind"),
        (url.replace("hunter2@", "hunter2/@"), "", "not a URL"),
        (format!("{url} x"), "", "not a URL"),
        (url.clone(), "--header-env Authorization=hunter2", "is not set"),
        (url.clone(), "--header-env Authorization:hunter2", "HEADER=VARIABLE"),
    ] {
        let finished = numbers(&target, flags);
        finished.assert_refused(&[phrase]);
        assert!(!finished.stderr.contains("hunter2"), "{}", finished.stderr);
    }
}

#[test]
fn a_header_goes_to_one_target_only() {
    let servers = [Server::start(double), Server::start(double)];
    let run = |flags| {
        let arguments = format!("{NUMBERS} --target b={} {flags}", servers[1].url);
        finish(Lab::new().command(&arguments, &format!("a={}", servers[0].url)).env("KEY", "open"))
    };
    run("--header-env X-Key=KEY").assert_refused(&["TARGET.x-key=VARIABLE", "b, a"]);
    assert_all_pass(&run("--header-env a.X-Key=KEY --executer a"));
    assert_all_pass(&run("--header-env a.X-Key=KEY --executer b"));
    assert_eq!(servers.map(|server| server.requests()[0].head.contains("x-key")), [true, false]);
}

#[test]
fn https_needs_a_certificate_that_is_trusted() {
    let lab = Lab::new();
    let request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \
        -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE -keyout key -out cert";
    let made = finish(Command::new("openssl").args(request.split(' ')).current_dir(lab.path("")));
    assert_eq!(made.code, 0, "{}", made.stderr);

    let mut python = Command::new("python3");
    python
        .arg(root().join("tests/targets/tls_server.py"))
        .args(["cert", "key"].map(|f| lab.path(f)));
    let mut server = python.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let port = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let command = || lab.command(NUMBERS, &format!("https://127.0.0.1:{port}"));
    let trusting = finish(command().env("SSL_CERT_FILE", lab.path("cert")));
    let doubting = finish(command().env_remove("SSL_CERT_FILE"));
    server.kill().unwrap();
    server.wait().unwrap();

    assert_all_pass(&trusting);
    doubting.assert_refused(&["certificate"]);
}
