"""Types at the command in its arguments on a pseudo-terminal, and fails at the first surprise."""
import fcntl, os, pty, re, select, signal, struct, sys, termios, time

pid, terminal = pty.fork()
if pid == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvp(sys.argv[1], sys.argv[1:])
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 50, 120, 0, 0))
screen = ""
UP, LEFT, CTRL_C = "\x1bOA", "\x1bOD", "\x03"


def expect(pattern):
    global screen
    deadline = time.time() + 60
    while not (found := re.search(pattern, screen)):
        if time.time() > deadline:
            os.kill(pid, signal.SIGKILL)
            sys.exit("no %r in %r" % (pattern, screen))
        if select.select([terminal], [], [], 1)[0]:
            try:
                screen += os.read(terminal, 65536).decode(errors="replace")
            except OSError:
                sys.exit("ended before %r in %r" % (pattern, screen))
    screen = screen[found.end():]
    return found


def type_at(prompt, keys):
    expect(prompt + "> ")
    os.write(terminal, keys.encode())


type_at("MINUIT", "parameters\r")
type_at("PARAMETERS", "1 'alpha' -1.2 0.1\r")
expect("no limits")
type_at("PARAMETERS", "2 'beta' 1 0.1\r")
expect("no limits")
type_at("PARAMETERS", "\r")
start = float(expect(r"FCN= *(\S+) ").group(1))

if os.environ["TERM"] != "dumb":
    type_at("MINUIT", "set par al\t-1.2\r")
    expect(r"\*\*set par alpha -1.2")
    type_at("MINUIT", "show stra\t\r")
    expect("NOW USING STRATEGY 1")
    type_at("MINUIT", UP + "\r")
    expect("NOW USING STRATEGY 1")
    type_at("MINUIT", "shw title" + LEFT * 7 + "o\r")
    expect("TITLE OF CURRENT TASK")
    type_at("MINUIT", "exit")
    expect("exit")
    os.write(terminal, CTRL_C.encode())

type_at("MINUIT", "migrad\r")
expect("slow call")
os.write(terminal, CTRL_C.encode())
expect("INTERRUPTED")
assert float(expect(r"FCN= *(\S+) ").group(1)) < start
type_at("MINUIT", "migrad\r")
expect("STATUS=CONVERGED")
type_at("MINUIT", "quit\r")
expect("flag 3")
try:
    while os.read(terminal, 65536):
        pass
except OSError:
    pass
print("exit status", os.waitpid(pid, 0)[1])
