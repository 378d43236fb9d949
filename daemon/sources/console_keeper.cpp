// SPDX-License-Identifier: MIT
#include "sources/console_keeper.h"

#include <array>
#include <fcntl.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/log.h"
#include "console/terminal.h"

namespace glcd {

namespace {

// Nothing reports a change of font or the end of graphics mode, but the terminal is then drawn
// again. So we look a while after a frame, and can sleep while the screen stands still.
constexpr Duration kTerminalCheckDelay = 500ms;

} // namespace

ConsoleKeeper::ConsoleKeeper(EventLoop &loop, unsigned framebuffer, const SourceOptions &options)
	: framebuffer_(framebuffer),
	  device_(openFile(fmt::format("/dev/fb{}", framebuffer), O_RDONLY)),
	  terminal_(options.boundTerminal), check_(loop, [this] { checkTerminals(); }),
	  newDevices_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC))
{
	// The service has a network namespace of its own, in which udev's events do not arrive.
	if (newDevices_ && inotify_add_watch(newDevices_.get(), "/dev", IN_CREATE) >= 0)
		deviceWatch_.emplace(loop, newDevices_.get(), [this] { onNewDevices(); });
	else
		logWarning(fmt::format("cannot watch /dev: {}; restart glcdd if a monitor that "
		                       "comes later gets no console",
		                       errorText()));

	if (terminal_)
		binding_.emplace(terminal_, framebuffer, loadFont(options.font, options.canvas));
	fitTerminals(device_);

	// Even a daemon that goes on to fail leaves a framebuffer, which may have all terminals.
	returnTerminalsToMonitor(framebuffer, terminal_);
}

void ConsoleKeeper::noteFrame()
{
	if (phase_ == Phase::Starting) {
		if (binding_ && binding_->isKeyboardTaken())
			logInfo(fmt::format("a program has tty{}, so that stays active; "
			                    "Ctrl-Alt-F{} shows the console on the panel",
			                    activeTerminal(), terminal_));
		else if (binding_)
			binding_->takeKeyboard();
		if (deviceWatch_)
			deviceWatch_->arm();
	}
	if (phase_ != Phase::Drawing)
		check_.armAt(Clock::now() + kTerminalCheckDelay);
	phase_ = Phase::Drawing;
}

void ConsoleKeeper::checkTerminals()
{
	phase_ = Phase::Still;
	if (binding_)
		binding_->keepFont();
	fitTerminals(device_);
}

void ConsoleKeeper::onNewDevices()
{
	deviceWatch_->arm();

	alignas(inotify_event) std::array<char, 4096> events{};
	const ssize_t length = read(newDevices_.get(), events.data(), events.size());
	bool hasNewScreen = false;
	for (ssize_t at = 0; at < length;) {
		const auto *event = reinterpret_cast<const inotify_event *>(&events[at]);
		hasNewScreen |= event->mask & IN_Q_OVERFLOW ||
		                (event->len && std::string_view(event->name).starts_with("fb"));
		at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
	}
	if (!hasNewScreen)
		return;

	if (binding_)
		binding_->keepScreen();
	returnTerminalsToMonitor(framebuffer_, terminal_);
}

} // namespace glcd
