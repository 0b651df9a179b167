<script lang="ts"></script>

<p class="muted">The camera has no settings.</p>
