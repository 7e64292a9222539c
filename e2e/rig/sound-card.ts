import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Home } from './home';

/** Gives a home's programs a sound card that plays into nothing. Without one, Firefox plays no audio. */
export async function addSoundCard(home: Home): Promise<{ close(): Promise<void> }> {
  // Beside the home, whose name PulseAudio's arguments cannot spell.
  const socket = home.path('../sound');
  const modules = ['module-null-sink', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const options = [
    '-n',
    '--exit-idle-time=-1',
    '--disable-shm',
    '--use-pid-file=no',
    ...modules.flatMap((each) => ['-L', each]),
  ];
  const server = spawn('pulseaudio', options, {
    env: { ...home.env, XDG_RUNTIME_DIR: home.path('..') },
    stdio: 'ignore',
  });
  const ended = once(server, 'close');
  while (!existsSync(socket)) {
    if (server.exitCode !== null) throw new Error('PulseAudio did not start');
    await sleep(50);
  }
  home.env.PULSE_SERVER = `unix:${socket}`;
  return {
    close: async () => {
      server.kill();
      await ended;
    },
  };
}
