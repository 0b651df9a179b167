/** Two short falling blips: when each starts in seconds, and its pitch in hertz. */
const BLIPS = [
  [0, 1900],
  [0.06, 1300],
] as const;
const BLIP_SECONDS = 0.05;
const LOUDNESS = 0.18;

/** Tells someone whose eyes are on the paper that the next page can go down. */
export function playShutter(): void {
  const audio = new AudioContext();
  const tones = BLIPS.map(([delay, frequency]) => {
    const start = audio.currentTime + delay;
    const [tone, volume] = [new OscillatorNode(audio, { frequency, type: 'triangle' }), new GainNode(audio)];
    volume.gain.setValueAtTime(LOUDNESS, start).exponentialRampToValueAtTime(0.001, start + BLIP_SECONDS);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + BLIP_SECONDS);
    return tone;
  });
  // An open context would keep the sound card awake.
  tones[tones.length - 1].onended = () => void audio.close();
}
