// SPDX-License-Identifier: MIT
#include "service/daemon.h"

#include <csignal>

#include <systemd/sd-daemon.h>

#include "base/log.h"
#include "base/text.h"
#include "cli/parser.h"
#include "config/mono_modes.h"
#include "config/option_table.h"
#include "config/splash_files.h"
#include "config/validation.h"
#include "control/server.h"
#include "output/late_devices.h"
#include "service/commands.h"
#include "service/show_request.h"
#include "touch/touchscreen.h"

namespace glcd {

namespace {

std::optional<Options> parse(const std::vector<std::string> &arguments)
{
	return parseCommandLine(
		{"glcdd", "Makes a parallel-bus graphic LCD an ordinary Linux display."},
		arguments);
}

// Every picture of a stream must reach the glass, so it has no splash and never idles.
Configuration configure(const Options &options)
{
	Configuration configuration = checkOptions(options);
	if (traitsOf(options.source).isStream) {
		configuration.options.idleTime = 0ns;
		configuration.splashes = {};
	}
	return configuration;
}

class Daemon
{
public:
	Daemon(std::vector<std::string> arguments, const Configuration &configuration)
		: arguments_(std::move(arguments)), presenter_(loop_, [this] { releaseReplies(); })
	{
		const Options &options = configuration.options;
		if (!options.controlSocket.empty())
			server_.emplace(loop_, options.controlSocket,
			                [this](const Request &request) { return answer(request); });

		// Without a file there is nothing to read again, and a closed terminal ends us.
		if (!options.configFile.empty())
			hangUp_.emplace(loop_, SIGHUP, [this] { reloadOrWarn(); });

		// No pin is touched until everything else is known to be good.
		setDebugLog(options.verbose);
		openTouch(configuration);
		std::unique_ptr<Source> source = sourceFor(configuration);
		openPanel(configuration);
		presenter_.setUpScreen();
		useSource(std::move(source));
	}

	void run()
	{
		loop_.run();
		sd_notify(0, "STOPPING=1");
		if (!panel_)
			throw RuntimeError(
				"the former set-up did not start again either; see above");

		if (const auto &splash = panel_->configuration().splashes.atStop) {
			presenter_.change([&splash](Screen &screen) {
				screen.resume();
				putOnScreen({.image = *splash, .mono = monoModeFor(*splash)},
				            screen);
			});
			panel_->leaveLampAsItIs();
		}
		presenter_.flush();
		diagnosis_->end();
		panel_->finish();
	}

private:
	void releaseReplies()
	{
		if (server_)
			server_->releaseReplies();
	}

	Answer answer(const Request &request)
	{
		if (!panel_)
			throw RuntimeError("glcdd is stopping");
		return execute(request, {presenter_, *panel_, *diagnosis_, *source_,
		                         touch_ ? &*touch_ : nullptr, [this] { reload(); }});
	}

	std::unique_ptr<Source> sourceFor(const Configuration &configuration)
	{
		return openSource(loop_,
		                  completeSource(configuration.options, configuration.hardware));
	}

	void useSource(std::unique_ptr<Source> source)
	{
		presenter_.forgetSource();
		source_ = std::move(source);
		if (source_)
			source_->start(presenter_);
	}

	void closePanel()
	{
		diagnosis_.reset();
		panel_.reset();
	}

	// The old panel is closed first, since it holds the pins that the new one needs.
	void openPanel(const Configuration &configuration)
	{
		const bool isStream = traitsOf(configuration.options.source).isStream;
		closePanel();
		setDebugLog(configuration.options.verbose);
		panel_.emplace(loop_, configuration,
		               isStream ? Panel::OnFault::Throw : Panel::OnFault::Heal);
		diagnosis_.emplace(loop_, *panel_, presenter_);
		presenter_.usePanel(*panel_, [this, isStream] {
			if (!isStream && panel_->healer().fault().empty())
				logInfo(fmt::format("showing {} on the {}", source_->name(),
				                    panel_->hardware().module->name));
			sd_notify(0, "READY=1");
		});
	}

	// The touch screen outlives a panel, so that applications keep their device through a
	// reload.
	void openTouch(const Configuration &configuration)
	{
		const Options &options = configuration.options;
		if (!options.touch.isOn()) {
			touch_.reset();
			return;
		}

		const auto removeTargets = [](Screen &screen) {
			screen.removeLayer(request::Calibrate::kLayer);
			screen.uncover();
		};
		if (!touch_)
			touch_.emplace(loop_,
			               Touchscreen::Handlers{
					       .wake = [this] { return presenter_.wake(); },
					       .abandoned =
						       [this, removeTargets] {
							       presenter_.change(removeTargets);
						       }});

		const SourceOptions source = completeSource(options, configuration.hardware);
		touch_->configure(
			{options.touch,
		         "glcd-" + (source.name.empty() ? source.moduleName : source.name),
		         source.canvas,
		         Orientation::of(options.render.rotation, options.render.mirror)});
	}

	// The steps that applications would notice come last, so that a failure changes nothing.
	void reload()
	{
		const Configuration former = panel_->configuration();
		if (traitsOf(former.options.source).isStream)
			throw InputError("--play cannot be reloaded; start glcdd again");
		const Configuration next = configure(parse(arguments_).value());

		std::unique_ptr<Source> source;
		if (!traitsOf(next.options.source).hasOwnDisplay)
			source = sourceFor(next);
		try {
			openPanel(next);
			openTouch(next);
			useSource(nullptr);
			useSource(source ? std::move(source) : sourceFor(next));
		} catch (const std::runtime_error &) {
			goBackTo(former);
			throw;
		}
		const Size canvas = presenter_.screen().canvas();
		presenter_.setUpScreen();
		if (server_ && (presenter_.screen().canvas() != canvas ||
		                glassOf(next.hardware) != glassOf(former.hardware)))
			server_->announceNewPanel();
		logInfo("reloaded");
	}

	void goBackTo(const Configuration &former)
	{
		try {
			openPanel(former);
			openTouch(former);
			if (source_)
				presenter_.refresh();
			else
				useSource(sourceFor(former));
		} catch (const std::runtime_error &error) {
			logWarning(error.what());
			closePanel();
			loop_.quit();
		}
	}

	void reloadOrWarn()
	{
		try {
			reload();
		} catch (const std::runtime_error &error) {
			logWarning(fmt::format("not reloaded: {}", error.what()));
		}
	}

	std::vector<std::string> arguments_;
	EventLoop loop_;
	std::optional<ControlServer> server_;
	std::optional<SignalWatch> hangUp_;
	Presenter presenter_;
	std::optional<Touchscreen> touch_;
	std::unique_ptr<Source> source_;
	std::optional<Panel> panel_;
	std::optional<Diagnosis> diagnosis_;
};

} // namespace

void runDaemon(const std::vector<std::string> &arguments)
{
	const auto options = parse(arguments);
	if (!options)
		return;

	const Configuration configuration = configure(*options);
	warnOfRepeatedOptions(daemonSyntax(), arguments);
	const Hardware &hardware = configuration.hardware;
	if (options->checkOnly) {
		for (const std::string &doubt : doubtsAbout(hardware))
			logWarning(doubt);
		fmt::print("The configuration is valid, for a {} on board {}.\n",
		           hardware.module->name, hardware.board->name);
		return;
	}

	// A reader of --trace that goes away is an error to report, not a silent death.
	std::signal(SIGPIPE, SIG_IGN);
	awaitDevices(options->bus, hardware);
	Daemon(arguments, configuration).run();
}

} // namespace glcd
