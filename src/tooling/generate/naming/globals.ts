// A list rather than a look at globalThis: the module may run in a browser, and must not vary with the Node version.
const NAMES = new Set(
  `AbortController AbortSignal AbstractRange AggregateError AnalyserNode Animation AnimationEffect AnimationEvent
  AnimationPlaybackEvent AnimationTimeline Array ArrayBuffer ArrayBufferLike ArrayBufferTypes ArrayBufferView
  ArrayLike AsyncDisposableStack AsyncGenerator AsyncIterable AsyncIterator Atomics Attr Audio AudioBuffer
  AudioBufferSourceNode AudioContext AudioData AudioDecoder AudioDestinationNode AudioEncoder AudioListener AudioNode
  AudioParam AudioParamMap AudioProcessingEvent AudioScheduledSourceNode AudioWorklet AudioWorkletNode
  AuthenticatorAssertionResponse AuthenticatorAttestationResponse AuthenticatorResponse Awaited BarProp
  BaseAudioContext BeforeUnloadEvent BigInt BigInt64Array BigUint64Array BiquadFilterNode Blob BlobEvent Bluetooth
  Boolean BroadcastChannel Buffer Bun ByteLengthQueuingStrategy CDATASection CSPViolationReportBody CSS Cache
  CacheStorage CallableFunction CanvasCaptureMediaStreamTrack CanvasGradient CanvasPattern CanvasRenderingContext2D
  Capitalize CaretPosition ChannelMergerNode ChannelSplitterNode CharacterData Client Clients Clipboard ClipboardEvent
  ClipboardItem CloseEvent Comment CompositionEvent CompressionStream ConcatArray ConstantSourceNode
  ConstructorParameters ContentVisibilityAutoStateChangeEvent ConvolverNode CookieChangeEvent CookieStore
  CookieStoreManager CountQueuingStrategy Credential CredentialsContainer Crypto CryptoKey CustomElementRegistry
  CustomEvent CustomStateSet DataTransfer DataTransferItem DataTransferItemList DataView Date DecompressionStream
  DedicatedWorkerGlobalScope DelayNode Deno DeviceMotionEvent DeviceOrientationEvent Disposable DisposableStack
  Document DocumentFragment DocumentTimeline DocumentType DragEvent DynamicsCompressorNode Element ElementInternals
  EncodedAudioChunk EncodedVideoChunk Error ErrorEvent EvalError Event EventCounts EventSource EventTarget Exclude
  ExtendableCookieChangeEvent ExtendableEvent ExtendableMessageEvent External Extract Fence FetchEvent File FileList
  FileReader FileReaderSync FileSystem FileSystemDirectoryEntry FileSystemDirectoryHandle FileSystemDirectoryReader
  FileSystemEntry FileSystemFileEntry FileSystemFileHandle FileSystemHandle FileSystemSyncAccessHandle
  FileSystemWritableFileStream FinalizationRegistry Float16Array Float32Array Float64Array FocusEvent FontFace
  FontFaceSet FontFaceSetLoadEvent FormData FormDataEvent FragmentDirective Function GainNode Gamepad GamepadButton
  GamepadEvent GamepadHapticActuator Generator Geolocation GeolocationCoordinates GeolocationPosition
  GeolocationPositionError HashChangeEvent Headers Highlight HighlightRegistry History IArguments IIRFilterNode
  IdleDeadline Image ImageBitmap ImageBitmapRenderingContext ImageCapture ImageData ImageDecoder ImageTrack
  ImageTrackList ImportAssertions ImportAttributes ImportCallOptions ImportMeta Infinity Ink InputDeviceInfo
  InputEvent InstanceType Int16Array Int32Array Int8Array IntersectionObserver IntersectionObserverEntry Intl Iterable
  JSON Keyboard KeyboardEvent KeyframeEffect LargestContentfulPaint Location Lock LockManager Lowercase Map Math
  MathMLElement MediaCapabilities MediaDeviceInfo MediaDevices MediaElementAudioSourceNode MediaEncryptedEvent
  MediaError MediaKeyMessageEvent MediaKeySession MediaKeyStatusMap MediaKeySystemAccess MediaKeys MediaList
  MediaMetadata MediaQueryList MediaQueryListEvent MediaRecorder MediaSession MediaSource MediaSourceHandle
  MediaStream MediaStreamAudioDestinationNode MediaStreamAudioSourceNode MediaStreamTrack MediaStreamTrackEvent
  MediaStreamTrackProcessor MessageChannel MessageEvent MessagePort MimeType MimeTypeArray MouseEvent MutationObserver
  MutationRecord NaN NamedNodeMap NavigationActivation NavigationHistoryEntry NavigationPreloadManager Navigator
  NavigatorLogin NewableFunction NoInfer Node NodeFilter NodeIterator NodeJS NodeList NonNullable Notification
  NotificationEvent Number Object Observable OfflineAudioCompletionEvent OfflineAudioContext OffscreenCanvas
  OffscreenCanvasRenderingContext2D Omit OmitThisParameter Option OscillatorNode OverconstrainedError PageRevealEvent
  PageSwapEvent PageTransitionEvent PannerNode Parameters Partial Path2D PaymentAddress PaymentMethodChangeEvent
  PaymentRequest PaymentRequestUpdateEvent PaymentResponse Performance PerformanceEntry PerformanceEventTiming
  PerformanceMark PerformanceMeasure PerformanceNavigation PerformanceNavigationTiming PerformanceObserver
  PerformanceObserverEntryList PerformancePaintTiming PerformanceResourceTiming PerformanceServerTiming
  PerformanceTiming PeriodicWave PermissionStatus Permissions Pick PictureInPictureEvent PictureInPictureWindow Plugin
  PluginArray PointerEvent PopStateEvent Presentation ProcessingInstruction Profiler ProgressEvent Promise PromiseLike
  PromiseRejectionEvent PropertyDescriptor PropertyDescriptorMap Proxy PublicKeyCredential PushEvent PushManager
  PushMessageData PushSubscription PushSubscriptionChangeEvent PushSubscriptionOptions RadioNodeList Range RangeError
  ReadableByteStreamController ReadableStream ReadableStreamBYOBReader ReadableStreamBYOBRequest
  ReadableStreamDefaultController ReadableStreamDefaultReader Readonly ReadonlyArray ReadonlyMap ReadonlySet Record
  ReferenceError Reflect RegExp RegExpExecArray RegExpMatchArray RemotePlayback Report ReportBody ReportingObserver
  Request Required ResizeObserver ResizeObserverEntry ResizeObserverSize Response ReturnType Sanitizer Scheduler
  Screen ScreenOrientation ScriptProcessorNode SecurityPolicyViolationEvent Selection Sensor Serial ServiceWorker
  ServiceWorkerContainer ServiceWorkerGlobalScope ServiceWorkerRegistration Set ShadowRoot SharedArrayBuffer
  SharedWorker SharedWorkerGlobalScope SourceBuffer SourceBufferList SpeechRecognitionAlternative
  SpeechRecognitionResult SpeechRecognitionResultList SpeechSynthesis SpeechSynthesisErrorEvent SpeechSynthesisEvent
  SpeechSynthesisUtterance SpeechSynthesisVoice StaticRange StereoPannerNode Storage StorageEvent StorageManager
  String StylePropertyMap StylePropertyMapReadOnly StyleSheet StyleSheetList SubmitEvent Subscriber SubtleCrypto
  Summarizer SuppressedError Symbol SyntaxError TemplateStringsArray Temporal Text TextDecoder TextDecoderStream
  TextEncoder TextEncoderStream TextEvent TextMetrics TextTrack TextTrackCue TextTrackCueList TextTrackList
  ThisParameterType ThisType TimeRanges ToggleEvent Touch TouchEvent TouchList TrackEvent TransformStream
  TransformStreamDefaultController TransitionEvent Translator TreeWalker TypeError TypedPropertyDescriptor UIEvent
  URIError URL URLSearchParams Uint16Array Uint32Array Uint8Array Uint8ClampedArray Uncapitalize Uppercase
  UserActivation VTTCue VTTRegion ValidityState VideoColorSpace VideoDecoder VideoEncoder VideoFrame
  VideoPlaybackQuality ViewTransition ViewTransitionTypeSet Viewport VisualViewport WakeLock WakeLockSentinel
  WaveShaperNode WeakKey WeakKeyTypes WeakMap WeakRef WeakSet WebAssembly WebKitCSSMatrix WebSocket WebTransport
  WebTransportBidirectionalStream WebTransportDatagramDuplexStream WebTransportError WheelEvent Window WindowClient
  Worker WorkerGlobalScope WorkerLocation WorkerNavigator Worklet WritableStream WritableStreamDefaultController
  WritableStreamDefaultWriter XSLTProcessor`.split(/\s+/),
);

// None of them ends in a digit, so a number always frees a name.
const FAMILIES = /^(?:HTML|SVG|CSS|RTC|IDB|DOM|MIDI|WebGL|GPU|XML|XPath)[A-Z\d].*(?<!\d)$/;

/** Whether a name is one of the listed globals, and does not merely start as a family of them does. */
export function isListedGlobal(name: string): boolean {
  return NAMES.has(name);
}

/** Whether JavaScript, TypeScript, browsers or server runtimes have a global of this capitalised name. */
export function isGlobal(name: string): boolean {
  return NAMES.has(name) || FAMILIES.test(name);
}

/** Whether a class of this name would hide a global, or something that the module imports. */
export function isReserved(name: string): boolean {
  return isGlobal(name) || name === "Model" || name === "Ref";
}
